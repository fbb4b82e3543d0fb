// How a tube comes to its next patch. The counterpart of engine/solvers/ray/revolved/approach.ts.

@group(0) @binding(5) var<storage, read> grids: array<vec2f>;

fn gradeAt(grid: u32, position: vec3f) -> Grade {
  return roundGradeAt(grid, position);
}

// The surface that a tube meets next, and how far straight on that is. In a graded medium it first takes the tube to
// within a hair of it: by whole steps, then by the part of one that reaches the patch which its chord meets, and then by Newton's method.
fn approach(tube: ptr<function, Tube>) -> Hit {
  let medium = (*tube).medium;
  let graded = medium.grid != 0u;
  let whole = grids[select(0u, medium.grid + 3u, graded)].x;
  var stride = whole;
  var hit = Hit(0u, NOWHERE);
  var met = vec3f();
  var landing = 0u;
  for (var steps = 0u; steps < MOST_STEPS && visits < MOST_VISITS; steps++) {
    visits++;
    var trial = *tube;
    if (graded) {
      trial = stepped(trial, stride);
    }
    if (landing == 0u) {
      let span = select(NOWHERE, distance(trial.position, (*tube).position), graded);
      let chord = select(trial.direction, (trial.position - (*tube).position) / span, graded);
      hit = nearestHit(0u, (*tube).position, chord, medium.id, span);
      if (!graded) {
        return hit;
      }
      if (hit.distance < NOWHERE) {
        met = (*tube).position + hit.distance * chord;
        stride *= hit.distance / span;
        landing = 1u;
      } else {
        *tube = trial;
      }
      continue;
    }
    *tube = trial;
    stride = crossing(hit.part, trial.position, trial.direction, select(-1.0, 1.0, medium.id == parts[hit.part].inside.id));
    if (abs(stride) >= whole / 2.0) {
      // It grazes the surface, and is put where its chord met it.
      (*tube).position = met;
      return Hit(hit.part, 0.0);
    }
    if (landing == 2u) {
      return Hit(hit.part, stride);
    }
    landing++;
  }
  return Hit(0u, NOWHERE);
}
