// Samples the state at the probes.

@group(0) @binding(0) var<storage, read> state: array<f32>;
@group(0) @binding(1) var<storage, read> probes: array<u32>;
@group(0) @binding(2) var<storage, read_write> sampled: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x < arrayLength(&probes)) {
    sampled[id.x] = state[probes[id.x]];
  }
}
