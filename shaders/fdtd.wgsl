// One half step of the fields. The tables are those of engine/solvers/fdtd/program.ts.

struct Shape {
  width: u32,
  // One past the last node that is updated.
  end: u32,
  order: f32,
}

@group(0) @binding(0) var<uniform> shape: Shape;
// For each node, e and then h, each as (ρ, φ, z, spare).
@group(0) @binding(1) var<storage, read_write> state: array<vec4f>;
@group(0) @binding(2) var<storage, read> coefficients: array<vec4f>;
@group(0) @binding(3) var<storage, read> absorbers: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> held: array<vec4f>;

//   u′ = a·u + b·curl,   field′ = c·field + d·u′ − g·u
fn absorbed(slot: u32, field: vec4f, curl: vec4f) -> vec4f {
  let own = 5u * slot;
  let before = held[slot];
  let after = absorbers[own] * before + absorbers[own + 1u] * curl;
  held[slot] = after;
  return absorbers[own + 2u] * field + absorbers[own + 3u] * after - absorbers[own + 4u] * before;
}

//   hρ += Nρ (m·ez + Δz eφ),   hφ += Nφ (Δρ ez − Δz eρ),   hz += Nz (−Δρ eφ − m·eρ)
@compute @workgroup_size(WORKGROUP)
fn magnetic(@builtin(global_invocation_id) id: vec3u) {
  let node = id.x + shape.width;
  if (node >= shape.end) {
    return;
  }
  let e = state[2u * node].xyz;
  let outer = state[2u * node + 2u].yz;
  let ahead = state[2u * (node + shape.width)].xy;
  let curl = vec4f(shape.order * e.z + ahead.y - e.y, outer.y - e.z - ahead.x + e.x, e.y - outer.x - shape.order * e.x, 0.0);
  let own = coefficients[3u * node];
  var h = state[2u * node + 1u];
  if (own.w > 0.0) {
    h = absorbed(2u * u32(own.w) + 1u, h, curl);
  } else {
    h += own * curl;
  }
  state[2u * node + 1u] = h;
}

//   eρ = A·eρ + Kρ (m·hz − Δz hφ),   eφ = A·eφ + Kφ (Δz hρ − Δρ hz),   ez = A·ez + Kz (Δρ hφ − m·hρ)
@compute @workgroup_size(WORKGROUP)
fn electric(@builtin(global_invocation_id) id: vec3u) {
  let node = id.x + shape.width;
  if (node >= shape.end) {
    return;
  }
  let h = state[2u * node + 1u].xyz;
  let inner = state[2u * node - 1u].yz;
  let behind = state[2u * (node - shape.width) + 1u].xy;
  let curl = vec4f(shape.order * h.z - h.y + behind.y, h.x - behind.x - h.z + inner.y, h.y - inner.x - shape.order * h.x, 0.0);
  let place = coefficients[3u * node].w;
  var e = state[2u * node];
  if (place > 0.0) {
    e = absorbed(2u * u32(place), e, curl);
  } else {
    e = coefficients[3u * node + 2u] * e + coefficients[3u * node + 1u] * curl;
  }
  state[2u * node] = e;
}
