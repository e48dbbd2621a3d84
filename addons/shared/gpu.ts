/** Makes something once for each device, texture or other key, and lets it go with that key. */
export function oncePer<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}

export function layoutOf(
  device: GPUDevice,
  entries: Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>[],
): GPUBindGroupLayout {
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  return device.createBindGroupLayout({
    entries: entries.map((entry, binding) => ({ binding, visibility, ...entry })),
  });
}

export function groupOf(device: GPUDevice, layout: GPUBindGroupLayout, resources: GPUBindingResource[]): GPUBindGroup {
  return device.createBindGroup({ layout, entries: resources.map((resource, binding) => ({ binding, resource })) });
}

/** Bind groups of one texture each. */
export const textureGroups = oncePer((device: GPUDevice) => {
  const layout = layoutOf(device, [{ texture: {} }]);
  return { layout, of: oncePer((texture: GPUTexture) => groupOf(device, layout, [texture.createView()])) };
});

export const storageLayout = oncePer((device: GPUDevice) =>
  layoutOf(device, [{ buffer: { type: 'read-only-storage' } }]),
);

/** Numbers for a shader to read, in a buffer that grows to hold them. */
export class Storage {
  group!: GPUBindGroup;
  #buffer: GPUBuffer | undefined;

  constructor(private readonly device: GPUDevice) {}

  /** Call before the frame's first draw from it. */
  write(floats: Float32Array<ArrayBuffer>, count: number): void {
    const { device } = this;
    if (!this.#buffer || this.#buffer.size < 4 * count) {
      this.destroy();
      const size = 2 ** Math.ceil(Math.log2(Math.max(256, 4 * count)));
      this.#buffer = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
      this.group = groupOf(device, storageLayout(device), [{ buffer: this.#buffer }]);
    }
    device.queue.writeBuffer(this.#buffer, 0, floats, 0, count);
  }

  destroy(): void {
    this.#buffer?.destroy();
  }
}
