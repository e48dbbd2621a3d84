const { invalidate, setDrawable, StageNode } = Trifold;

const POINTS = 5;

// A fan of triangles round the middle. Each fades out over its last pixel, which smooths the edge.
const CODE = `
  @group(1) @binding(0) var<uniform> waist: f32;
  struct Corner { @builtin(position) position: vec4f, @location(0) inward: f32 }

  @vertex fn vertex(@builtin(vertex_index) index: u32) -> Corner {
    let isMiddle = index % 3 == 2;
    let spoke = index / 3 + index % 3;
    let angle = radians(180. / ${POINTS}) * f32(spoke);
    let reach = select(select(1., waist, spoke % 2 == 1), 0., isMiddle);
    return Corner(project((1 + reach * vec2f(sin(angle), -cos(angle))) * placement.size / 2), f32(isMiddle));
  }

  @fragment fn fragment(corner: Corner) -> @location(0) vec4f {
    return placement.color * saturate(corner.inward / fwidth(corner.inward));
  }`;

/** A star in its node's tint. `waist` is how far out its inner corners are, from 0 to 1. */
export class Star extends StageNode {
  #waist = 0.5;
  #path = this.#outline();

  constructor(options) {
    super();
    setDrawable(this, {
      canvas2d: (context, { width, height }) => {
        context.scale(width, height);
        context.fill(this.#path);
      },
      webgpu: (device) => this.#onGpu(device),
    });
    Object.assign(this, options);
  }

  get waist() {
    return this.#waist;
  }

  set waist(share) {
    this.#waist = share;
    this.#path = this.#outline();
    invalidate(this);
  }

  #outline() {
    const path = new Path2D();
    for (let spoke = 0; spoke < 2 * POINTS; spoke++) {
      const [angle, reach] = [(Math.PI * spoke) / POINTS, spoke % 2 ? this.#waist : 1];
      path.lineTo((1 + reach * Math.sin(angle)) / 2, (1 - reach * Math.cos(angle)) / 2);
    }
    return path;
  }

  #onGpu(device) {
    const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    const layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.VERTEX, buffer: {} }],
    });
    const group = device.createBindGroup({ layout, entries: [{ binding: 0, resource: { buffer } }] });
    return {
      draw: (pass, frame) => {
        device.queue.writeBuffer(buffer, 0, Float32Array.of(this.#waist));
        pass.setPipeline(frame.pipeline(CODE, [layout]));
        pass.setBindGroup(1, group);
        pass.draw(3 * 2 * POINTS);
      },
      destroy: () => buffer.destroy(),
    };
  }
}
