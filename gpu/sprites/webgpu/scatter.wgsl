// The stride, the count, and then each changed record's index and words.
@group(0) @binding(0) var<storage> changes: array<u32>;
@group(0) @binding(1) var<storage, read_write> table: array<u32>;

@compute @workgroup_size(64)
fn scatter(@builtin(global_invocation_id) id: vec3u) {
  let stride = changes[0];
  if (id.x >= changes[1]) {
    return;
  }
  let at = 2 + id.x * (stride + 1);
  for (var word = 0u; word < stride; word++) {
    table[changes[at] * stride + word] = changes[at + 1 + word];
  }
}
