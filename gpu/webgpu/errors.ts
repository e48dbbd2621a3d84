const FILTERS: GPUErrorFilter[] = ['validation', 'out-of-memory'];

/** Catches what the device refuses from now until the returned function is called, which gives the first reason. */
export function watchForErrors(device: GPUDevice): () => Promise<string | undefined> {
  for (const filter of FILTERS) device.pushErrorScope(filter);
  return async () => {
    // A lost device may reject these, and is dealt with elsewhere.
    const errors = await Promise.all(FILTERS.map(() => device.popErrorScope().catch(() => null)));
    return errors.find(Boolean)?.message;
  };
}
