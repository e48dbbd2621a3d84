/** Caches what `create` makes for as long as its device lives. */
export function perDevice<T>(create: (device: GPUDevice) => T): (device: GPUDevice) => T {
  const made = new WeakMap<GPUDevice, T>();
  return (device) => {
    if (!made.has(device)) made.set(device, create(device));
    return made.get(device)!;
  };
}
