// Half a step of one slab of the grid: the twin of kernels/fdtd/curl.ts. The host declares KIND, which is 0 for E and 1
// for H, and WIDE, for differences of fourth order. engine/solvers/fdtd-3d/steppers/program.ts explains the arrays.

struct Slab {
  counts: vec3u,
  planeSize: u32,
  lowLayers: vec3u,
  // The plane that its buffers start with, and the first and the end of those that it steps.
  base: u32,
  highLayers: vec3u,
  first: u32,
  parities: vec3f,
  end: u32,
  // Where each axis starts in the table.
  tables: vec3u,
  // The first layer of the PML along z that it holds.
  firstLayer: u32,
  // Where the PML's memory of the slopes along each axis starts.
  memories: vec3u,
}

@group(0) @binding(0) var<uniform> slab: Slab;
@group(0) @binding(1) var<storage, read_write> fields: array<f32>;
@group(0) @binding(2) var<storage, read_write> memory: array<vec2f>;
// The axes' tables, and then the rows of coefficients.
@group(0) @binding(3) var<storage, read> pool: array<f32>;
@group(0) @binding(4) var<storage, read> rows: array<u32>;

const GHOSTS = 2u;

fn pair(at: u32, sheets: vec2u) -> vec2f {
  return vec2f(fields[at + sheets.x], fields[at + sheets.y]);
}

// The slopes along one axis of the two components across it. Behind a mirror, their images are read.
fn slopes(axis: u32, index: u32, at: u32, stride: u32, sheets: vec2u, line: u32) -> vec2f {
  let parity = slab.parities[axis];
  let sign = select(-parity, parity, KIND == 1u);
  let low = at - (1u - KIND) * stride;
  let isImage = parity != 0.0 && index + KIND == GHOSTS;
  var difference = pair(low + stride, sheets) - select(1.0, sign, isImage) * pair(low + select(0u, stride, isImage), sheets);
  if (WIDE) {
    let behind = index + KIND - 2u;
    let isBehind = parity != 0.0 && behind < GHOSTS;
    let shift = select(0u, (2u * GHOSTS - 1u + KIND - 2u * behind) * stride, isBehind);
    let outer = pair(low + 2u * stride, sheets) - select(1.0, sign, isBehind) * pair(low - stride + shift, sheets);
    difference = 27.0 * difference - outer;
  }
  let count = slab.counts[axis];
  let table = slab.tables[axis] + 3u * KIND * count + index;
  let slope = difference * pool[table];
  let highStart = count - GHOSTS - slab.highLayers[axis];
  if (index >= GHOSTS + slab.lowLayers[axis] && index < highStart) {
    return slope;
  }

  let layer = select(index - GHOSTS, index - highStart + slab.lowLayers[axis], index >= highStart);
  let layers = slab.lowLayers + slab.highLayers;
  // In each of the three, neighbours along x lie side by side.
  let place = vec3u(
    (2u * line + KIND) * layers.x + layer,
    line + (2u * layer + KIND) * slab.counts.x,
    line + (2u * (layer - slab.firstLayer) + KIND) * slab.counts.x * slab.counts.y,
  )[axis] + slab.memories[axis];
  let psi = pool[table + count] * memory[place] + pool[table + 2u * count] * slope;
  memory[place] = psi;
  return slope + psi;
}

@compute @workgroup_size(32, 4)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = id + vec3u(GHOSTS, GHOSTS, slab.first);
  if (any(index.xy >= slab.counts.xy - GHOSTS)) {
    return;
  }
  let sheet = slab.counts.x * slab.counts.y;
  let inPlane = index.y * slab.counts.x + index.x;
  let row = id.z * slab.counts.y + index.y;
  let cell = (index.z - slab.base) * slab.planeSize + inPlane;
  let other = cell + 3u * (1u - KIND) * sheet;
  let layersY = slab.lowLayers.y + slab.highLayers.y;
  let byX = slopes(0u, index.x, other, 1u, vec2u(sheet, 2u * sheet), row);
  let byY = slopes(1u, index.y, other, slab.counts.x, vec2u(2u * sheet, 0u), 2u * id.z * layersY * slab.counts.x + index.x);
  let byZ = slopes(2u, index.z, other, slab.planeSize, vec2u(0u, sheet), inPlane);
  let curl = vec3f(byY.x - byZ.y, byZ.x - byX.y, byX.x - byY.y);

  for (var component = 0u; component < 3u; component++) {
    let at = cell + (3u * KIND + component) * sheet;
    var old = fields[at];
    if (KIND == 0u && LOSSY) {
      old *= pool[rows[9u * row + 6u + component] + index.x];
    }
    fields[at] = old + pool[rows[9u * row + 3u * KIND + component] + index.x] * curl[component];
  }
}
