/** How far down the image the water starts. */
const SHORE = 0.62;
const DIMMING = 0.62;

/** How far to one side the water shows what is `depth` units above the shore. */
const sway = (depth, time) => (Math.sin(60 / (1 + depth / 90) + 3 * time) * depth) / 22;

const CODE = `
  @group(1) @binding(0) var<uniform> time: f32;

  @vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return project(2 * placement.size * vec2f(f32(index & 1), f32(index >> 1)));
  }

  @fragment fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let below = max(0, pixel.y - ${SHORE} * placement.size.y);
    let depth = below / placement.scale;
    let sway = sin(60 / (1 + depth / 90) + 3 * time) * depth / 22;
    let spot = pixel.xy - vec2f(sway * placement.scale, 2 * below);
    return placement.color * textureSample(source, sourceSampler, spot / placement.size) * select(1, ${DIMMING}, below > 0);
  }`;

/** An effect that replaces the foot of its subtree by a reflection of the rest. */
export class Ripple {
  time = 0;

  canvas2d(context, source, { width, height, scale }) {
    const shore = Math.round(SHORE * height);
    context.drawImage(source, 0, 0, width, shore, 0, 0, width, shore);
    context.globalAlpha *= DIMMING;
    for (let below = 0; shore + below < height; below++) {
      const shift = scale * sway(below / scale, this.time);
      context.drawImage(
        source,
        0,
        shore - below - 1,
        width,
        1,
        shift - 8 * scale,
        shore + below,
        width + 16 * scale,
        1,
      );
    }
  }

  webgpu(device) {
    const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    const layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: {} }],
    });
    const group = device.createBindGroup({ layout, entries: [{ binding: 0, resource: { buffer } }] });
    return {
      draw: (pass, frame) => {
        device.queue.writeBuffer(buffer, 0, Float32Array.of(this.time));
        pass.setPipeline(frame.pipeline(CODE, [layout]));
        pass.setBindGroup(1, group);
        pass.draw(3);
      },
      destroy: () => buffer.destroy(),
    };
  }
}
