// What follows each step at a few nodes: the sources, and the coupling of eρ with ez at sloping faces.
//   state[target] += Σ weight·value

struct Row {
  at: u32,
  first: u32,
  end: u32,
  // Each row counts the steps for itself, so that no two invocations share a clock.
  clock: u32,
}

struct Term {
  // A place in the state, or −1 − n for signal n.
  source: i32,
  weight: f32,
}

@group(0) @binding(0) var<storage, read_write> state: array<f32>;
@group(0) @binding(1) var<storage, read_write> rows: array<Row>;
@group(0) @binding(2) var<storage, read> terms: array<Term>;
// The number of channels, then the signals step by step.
@group(0) @binding(3) var<storage, read> signals: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&rows)) {
    return;
  }
  let row = rows[id.x];
  let now = row.clock * u32(signals[0]);
  let driven = now + 1u < arrayLength(&signals);
  var sum = 0.0;
  for (var i = row.first; i < row.end; i++) {
    let term = terms[i];
    if (term.source >= 0) {
      sum += term.weight * state[term.source];
    } else if (driven) {
      sum += term.weight * signals[now + u32(-term.source)];
    }
  }
  state[row.at] += sum;
  rows[id.x].clock = row.clock + select(0u, 1u, driven);
}
