
// This follows a page's own code, so that errors there keep their line numbers. Other names are left to the page.
struct TrifoldFrame {
  // The box that `uv` runs across, in pixels.
  corner: vec2f,
  size: vec2f,
  time: f32,
  // How far beyond that box the effect may draw.
  reach: f32,
}

struct TrifoldInputs {
  frame: TrifoldFrame,
  @align(16) values: TrifoldValues,
}

@group(0) @binding(0) var<uniform> trifoldImageSize: vec2f;
@group(0) @binding(1) var<uniform> trifoldInputs: TrifoldInputs;
@group(0) @binding(2) var trifoldClamped: sampler;
@group(0) @binding(3) var trifoldTiled: sampler;
@group(1) @binding(0) var trifoldSource: texture_2d<f32>;

var<private> values: TrifoldValues;
var<private> time: f32;

fn source(uv: vec2f) -> vec4f {
  let inImage = (trifoldInputs.frame.corner + uv * trifoldInputs.frame.size) / trifoldImageSize;
  return textureSampleLevel(trifoldSource, trifoldClamped, inImage, 0) * f32(all(inImage == saturate(inImage)));
}

@fragment
fn trifoldFragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let frame = trifoldInputs.frame;
  values = trifoldInputs.values;
  time = frame.time;
  let inBox = pixel.xy - frame.corner;
  let color = saturate(effect(inBox / frame.size));
  let isInReach = all(abs(inBox - frame.size / 2) < frame.size / 2 + frame.reach + 0.5);
  // No channel of a premultiplied colour is above its alpha.
  return min(color, vec4f(color.a)) * f32(isInReach);
}
