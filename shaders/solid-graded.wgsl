// Graded solids. The counterpart of media.ts, voxels.ts and approach.ts in engine/solvers/ray/solids/.

@group(0) @binding(9) var<storage, read> grids: array<vec2f>;

fn voxelGradeAt(grid: u32, position: vec3f) -> Grade {
  let axes = transpose(mat3x2f(grids[grid], grids[grid + 1u], grids[grid + 2u]));
  let per = axes[1];
  let counts = vec3f(grids[grid + 3u].y, grids[grid + 4u]);
  let steps = (position - axes[0]) * per;
  let cell = max(vec3f(1.0), min(counts - 3.0, floor(steps)));
  let share = saturate(steps - cell);
  let inX = splineWeights(share.x);
  let inY = transpose(splineWeights(share.y));
  let inZ = transpose(splineWeights(share.z));
  let first = grid + VOXEL_HEADER + u32(cell.x - 1.0 + counts.x * (cell.y - 1.0 + counts.y * (cell.z - 1.0)));
  // Differences from one control value keep the digits of the derivatives.
  let base = grids[first].x;
  // Each has the value, and its first and second derivatives by x.
  var level = vec3f();
  var byY = vec3f();
  var byZ = vec3f();
  // By y twice, by y and z, and by z twice.
  var bends = vec3f();
  var loss = 0.0;
  for (var row = 0u; row < 16u; row++) {
    let at = first + u32(counts.x) * (row % 4u + u32(counts.y) * (row / 4u));
    let controls = transpose(mat4x2f(grids[at], grids[at + 1u], grids[at + 2u], grids[at + 3u]));
    let sums = (controls[0] - base) * inX;
    let y = inY[row % 4u];
    let z = inZ[row / 4u];
    level += y.x * z.x * sums;
    byY += y.y * z.x * sums;
    byZ += y.x * z.y * sums;
    bends += y.zyx * z * sums.x;
    loss += y.x * z.x * dot(controls[1], inX[0]);
    visits++;
  }
  let hessian = mat3x3f(
    per.x * per * vec3f(level.z, byY.y, byZ.y),
    per.y * per * vec3f(byY.y, bends.xy),
    per.z * per * vec3f(byZ.y, bends.yz));
  return Grade(base + level.x, loss, per * vec3f(level.y, byY.x, byZ.x), hessian);
}

fn gradeAt(grid: u32, position: vec3f) -> Grade {
  let at = grid - GRID_FRAME;
  let map = mat3x4f(vec4f(grids[at], grids[at + 1u]), vec4f(grids[at + 2u], grids[at + 3u]), vec4f(grids[at + 4u], grids[at + 5u]));
  let own = vec4f(position, 1.0) * map;
  var grade: Grade;
  if (HAS_VOXELS && grids[at + 6u].x != 0.0) {
    grade = voxelGradeAt(grid, own);
  } else {
    grade = roundGradeAt(grid, own);
  }
  let back = mat3x3f(map[0].xyz, map[1].xyz, map[2].xyz);
  return Grade(grade.permittivity, grade.loss, back * grade.gradient, back * grade.hessian * transpose(back));
}

// Takes a tube to the next surface that it feels: in a graded medium by whole steps, then by one that stops just short
// of it, and then by the part of a short one that reaches it.
fn approach(tube: ptr<function, Tube>, within: ptr<function, Within>) -> Crossing {
  let grid = (*tube).medium.grid;
  let graded = grid != 0u;
  let whole = grids[select(0u, grid + 3u, graded)].x;
  let last = LAST_STEP * whole;
  var stride = whole;
  var isClosing = false;
  var isLanding = false;
  var met: Crossing;
  var landing = vec3f();
  for (var steps = 0u; !lost; steps++) {
    visits++;
    lost = steps == MOST_STEPS;
    var trial = *tube;
    if (graded) {
      trial = stepped(trial, stride);
    }
    if (isLanding) {
      *tube = trial;
      (*tube).position = landing;
      break;
    }
    let start = (*tube).position;
    let span = select(NOWHERE, distance(trial.position, start), graded);
    let chord = select(trial.direction, (trial.position - start) / span, graded);
    var ahead = *within;
    met = feltCrossing(start, chord, &ahead, span);
    let reach = stride * met.distance / span;
    if (!graded) {
      *tube = advanced(trial, select(max(0.0, met.distance), 0.0, met.solid == 0u));
      *within = ahead;
      break;
    } else if (met.solid == 0u) {
      *tube = trial;
      *within = ahead;
      stride = select(whole, last, isClosing);
      isClosing = false;
    } else if (stride > last) {
      stride = max(last, reach - last / 2.0);
      isClosing = true;
    } else {
      *within = ahead;
      landing = start + met.distance * chord;
      stride = reach;
      isLanding = true;
    }
  }
  return met;
}
