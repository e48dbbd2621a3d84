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
  /** It is replaced when it grows. */
  buffer!: GPUBuffer;

  constructor(private readonly device: GPUDevice) {}

  /** Call before the frame's first draw from it. */
  write(floats: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>, count = floats.length): void {
    const { device } = this;
    if (!this.buffer || this.buffer.size < 4 * count) {
      this.destroy();
      const size = 2 ** Math.ceil(Math.log2(Math.max(256, 4 * count)));
      this.buffer = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
      this.group = groupOf(device, storageLayout(device), [{ buffer: this.buffer }]);
    }
    device.queue.writeBuffer(this.buffer, 0, floats, 0, count);
  }

  destroy(): void {
    this.buffer?.destroy();
  }
}

const BLOCK_QUADS = 1024;

const quadIndices = oncePer((device: GPUDevice) => {
  const corners = [0, 1, 2, 2, 1, 3];
  const indices = Uint16Array.from({ length: 6 * BLOCK_QUADS }, (_, i) => 4 * Math.floor(i / 6) + corners[i % 6]);
  const usage = GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: indices.byteLength, usage });
  device.queue.writeBuffer(buffer, 0, indices);
  return buffer;
});

/**
 * Draws quads in blocks, because adapters pay by the instance. In the shader, a vertex is corner `vertex_index % 4`, in
 * reading order, of quad `vertex_index / 4 + 1024 * instance_index`.
 */
export function drawQuads(device: GPUDevice, pass: GPURenderPassEncoder, count: number): void {
  const blocks = Math.floor(count / BLOCK_QUADS);
  pass.setIndexBuffer(quadIndices(device), 'uint16');
  if (blocks) pass.drawIndexed(6 * BLOCK_QUADS, blocks);
  if (count % BLOCK_QUADS) pass.drawIndexed(6 * (count % BLOCK_QUADS), 1, 0, 0, blocks);
}
