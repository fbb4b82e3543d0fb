// The second pass over a block of traced rays: each ring adds up its lists of exits, in order, and so needs no atomics.
// The counterpart of addExit in engine/solvers/ray/radiation/ring-sums.ts. An exit a share t of the way from ring i to the next adds
//   (1 − t)·F·w(φ) to ring i and t·F·w(φ) to ring i + 1,
// where w is (cos mφ, sin mφ) for each of a few |m|, or else a cubic B-spline on a grid of azimuths.

// Every other ring of one buffer of sums, so that no two invocations write the same row.
struct Band {
  magnitudes: array<vec4f, 2>,
  firstRing: u32,
  parity: u32,
  rows: u32,
  columns: u32,
  // Of the whole table, each for its own chunks.
  copies: u32,
  // The chunks that this pass takes.
  firstChunk: u32,
  endChunk: u32,
}

// As ray-batch.wgsl lays them out.
@group(0) @binding(0) var<storage, read> records: array<vec4f>;
@group(0) @binding(1) var<storage, read> lists: array<u32>;
@group(0) @binding(2) var<uniform> band: Band;
// By copy, ring and column: E, then ηH.
@group(0) @binding(3) var<storage, read_write> sums: array<mat2x4f>;

struct Owner {
  ring: u32,
  copy: u32,
  // Where its ring starts in `sums`.
  row: u32,
  idle: bool,
}

fn ownerOf(invocation: u32) -> Owner {
  let row = 2u * (invocation / band.copies) + band.parity;
  let copy = invocation % band.copies;
  let overflowed = records[0].x != 0.0;
  return Owner(band.firstRing + row, copy, (copy * band.rows + row) * band.columns, row + 1u >= band.rows || overflowed);
}

@compute @workgroup_size(WORKGROUP)
fn harmonics(@builtin(global_invocation_id) id: vec3u) {
  let owner = ownerOf(id.x);
  if (owner.idle) {
    return;
  }
  let order = band.magnitudes[id.y / 4u][id.y % 4u];
  var cosines = mat2x4f();
  var sines = mat2x4f();
  var farCosines = mat2x4f();
  var farSines = mat2x4f();
  var lit = false;
  for (var chunk = band.firstChunk + owner.copy; chunk < band.endChunk; chunk += band.copies) {
    for (var exit = lists[owner.ring * CHUNKS + chunk]; exit != 0u; ) {
      let head = records[exit];
      let fields = mat2x4f(records[exit + 1u], records[exit + 2u]);
      var turn = head.yz;
      if (order != 1.0) {
        turn = phasor(order * turnsOf(head.yz));
      }
      let far = turn * (head.x - f32(owner.ring));
      cosines += fields * (turn.x - far.x);
      sines += fields * (turn.y - far.y);
      farCosines += fields * far.x;
      farSines += fields * far.y;
      exit = u32(head.w);
      lit = true;
    }
  }
  if (lit) {
    let at = owner.row + 2u * id.y;
    sums[at] += cosines;
    sums[at + 1u] += sines;
    sums[at + band.columns] += farCosines;
    sums[at + band.columns + 1u] += farSines;
  }
}

// The angle of (cos φ, sin φ), in turns from −½ to ½.
fn turnsOf(azimuth: vec2f) -> f32 {
  let acute = angleOf(abs(azimuth.y), abs(azimuth.x)) / TAU;
  return select(acute, 0.5 - acute, azimuth.x < 0.0) * select(1.0, -1.0, azimuth.y < 0.0);
}

fn share(row: u32, column: i32, fields: mat2x4f, far: f32) {
  let at = row + (u32(column) & (band.columns - 1u));
  sums[at] += fields * (1.0 - far);
  sums[at + band.columns] += fields * far;
}

@compute @workgroup_size(WORKGROUP)
fn grid(@builtin(global_invocation_id) id: vec3u) {
  let owner = ownerOf(id.x);
  if (owner.idle) {
    return;
  }
  // Lists are short and uneven here. Each invocation goes on to its next by itself, so that neighbours add their exits in step.
  var chunk = band.firstChunk + owner.copy;
  var exit = 0u;
  loop {
    for (; exit == 0u && chunk < band.endChunk; chunk += band.copies) {
      exit = lists[owner.ring * CHUNKS + chunk];
    }
    if (exit == 0u) {
      break;
    }
    let head = records[exit];
    let fields = mat2x4f(records[exit + 1u], records[exit + 2u]) * (1.0 / 6.0);
    let far = head.x - f32(owner.ring);
    let position = turnsOf(head.yz) * f32(band.columns);
    let column = i32(floor(position));
    let t = position - floor(position);
    let s = 1.0 - t;
    share(owner.row, column - 1, fields * (s * s * s), far);
    share(owner.row, column, fields * (4.0 - t * t * (6.0 - 3.0 * t)), far);
    share(owner.row, column + 1, fields * (4.0 - s * s * (6.0 - 3.0 * s)), far);
    share(owner.row, column + 2, fields * (t * t * t), far);
    exit = u32(head.w);
  }
}
