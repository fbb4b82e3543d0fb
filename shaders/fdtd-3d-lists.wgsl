// The work that falls on some nodes of a slab only: the twin of kernels/fdtd/sparse.ts. Each entry point takes one list,
// with an invocation for each item. No two items of a list write to one node.

struct List {
  count: u32,
  // Of a row, a sheet and a plane of the grid.
  rowSize: u32,
  sheetSize: u32,
  planeSize: u32,
  // The numbers that each item has, or that each sample has.
  width: u32,
  signalSteps: u32,
}

@group(0) @binding(0) var<uniform> list: List;
@group(0) @binding(1) var<storage, read_write> fields: array<f32>;
@group(0) @binding(2) var<storage, read> items: array<u32>;
@group(0) @binding(3) var<storage, read_write> numbers: array<f32>;
// The step, the sample within this lot, and then the signals or the weights of the lot's samples.
@group(0) @binding(4) var<storage, read_write> clock: Clock;

struct Clock {
  step: u32,
  sample: u32,
  weightsAt: u32,
  values: array<f32>,
}

const GROUP = 64u;

fn itemOf(id: vec3u, groups: vec3u) -> u32 {
  return id.y * groups.x * GROUP + id.x;
}

@compute @workgroup_size(1)
fn nextStep() {
  clock.step++;
}

@compute @workgroup_size(1)
fn nextSample() {
  clock.sample++;
}

// Items are the target and the first term of each link, and then the terms' sources. Numbers are the terms' weights.
@compute @workgroup_size(GROUP)
fn addLinks(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let link = itemOf(id, groups);
  if (link >= list.count) {
    return;
  }
  var sum = 0.0;
  for (var term = items[2u * link + 1u]; term < items[2u * link + 3u]; term++) {
    sum += numbers[term] * fields[items[2u * list.count + 2u + term]];
  }
  fields[items[2u * link]] += sum;
}

// Items are the nodes, and then their delays.
@compute @workgroup_size(GROUP)
fn addSources(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let source = itemOf(id, groups);
  if (source >= list.count) {
    return;
  }
  // Before its delay has passed this wraps round, and is past the end too.
  let time = clock.step - items[list.count + source];
  if (time >= list.signalSteps) {
    return;
  }
  var sum = 0.0;
  for (var channel = 0u; channel < list.width; channel++) {
    sum += numbers[source * list.width + channel] * clock.values[time * list.width + channel];
  }
  fields[items[source]] += sum;
}

fn stridesOf() -> vec3u {
  return vec3u(1u, list.rowSize, list.planeSize);
}

// Items are runs of four vertices.
@compute @workgroup_size(GROUP)
fn findCrossTerms(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let vertex = itemOf(id, groups);
  if (vertex >= list.count) {
    return;
  }
  let at = items[vertex / 4u] + vertex % 4u;
  let factors = 36u * (vertex / 4u) + vertex % 4u;
  var flux: vec3f;
  for (var axis = 0u; axis < 3u; axis++) {
    let edge = at + axis * list.sheetSize;
    flux[axis] = numbers[factors + 8u * axis] * fields[edge - stridesOf()[axis]] + numbers[factors + 8u * axis + 4u] * fields[edge];
  }
  let terms = vec3f(numbers[factors + 24u], numbers[factors + 28u], numbers[factors + 32u]);
  let crossed = terms.zxy * flux.yzx + terms.yzx * flux.zxy;
  for (var axis = 0u; axis < 3u; axis++) {
    fields[at + (6u + axis) * list.sheetSize] = crossed[axis];
  }
}

fn addEnds(vertex: u32, sign: f32) {
  if (vertex >= list.count) {
    return;
  }
  for (var axis = 0u; axis < 3u; axis++) {
    let edge = items[vertex / 4u] + vertex % 4u + axis * list.sheetSize;
    let start = edge + 6u * list.sheetSize;
    fields[edge] += sign * (fields[start] + fields[start + stridesOf()[axis]]);
  }
}

@compute @workgroup_size(GROUP)
fn addCrossTerms(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  addEnds(itemOf(id, groups), 1.0);
}

@compute @workgroup_size(GROUP)
fn removeCrossTerms(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  addEnds(itemOf(id, groups), -1.0);
}

// Numbers are the sums: Re at every node, then Im, for each tone in turn.
@compute @workgroup_size(GROUP)
fn addToPhasors(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let node = itemOf(id, groups);
  if (node >= list.count) {
    return;
  }
  let value = fields[items[node]];
  let weights = clock.weightsAt + clock.sample * list.width;
  for (var part = 0u; part < list.width; part++) {
    numbers[part * list.count + node] += clock.values[weights + part] * value;
  }
}

// Items are the nodes, and then their places among all the sentinels.
@compute @workgroup_size(GROUP)
fn readSentinels(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let sentinel = itemOf(id, groups);
  if (sentinel < list.count) {
    numbers[clock.sample * list.width + items[list.count + sentinel]] = fields[items[sentinel]];
  }
}
