// The tree of bounces of one launched ray, depth first. The counterpart of engine/solvers/ray/revolved/trace.ts.

struct Lens {
  source: vec3f,
  apertureZ: f32,
  slack: f32,
  firstHuygensPatch: u32,
  patchCount: u32,
  sourceIndex: f32,
  sourceMedium: Medium,
}

@group(0) @binding(3) var<uniform> lens: Lens;

// The nearest way out of `medium` within `limit`, among the patches from `first` on. The Huygens surface lies beyond every body.
fn nearestHit(first: u32, origin: vec3f, direction: vec3f, medium: u32, limit: f32) -> Hit {
  let end = select(lens.firstHuygensPatch, lens.patchCount, medium == AMBIENT);
  return nearestPatch(vec3u(first, lens.firstHuygensPatch, end), origin, direction, medium, lens.slack, limit);
}

fn faceMet(i: u32, tube: Tube) -> Face {
  let leaving = tube.medium.id == parts[i].inside.id;
  var face = faceOfPatch(i, tube.position, leaving);
  face.beyond = parts[i].inside;
  if (leaving) {
    face.beyond = parts[i].outside;
  }
  face.plate = select(parts[i].plates.xy, parts[i].plates.zw, leaving);
  return face;
}

fn reachAperture(leaving: Tube) {
  if (leaving.reflected || leaving.metRiser || leaving.direction.z < LEAST_APERTURE_COSINE) {
    return;
  }
  writeAperture(advanced(leaving, (lens.apertureZ - leaving.position.z) / leaving.direction.z));
}

// The shadow is the undisturbed ray, negated.
fn castShadow(tube: Tube, solidAngle: f32) {
  let behind = nearestHit(lens.firstHuygensPatch, tube.position, tube.direction, AMBIENT, NOWHERE);
  if (behind.distance < NOWHERE) {
    emit(advanced(tube, behind.distance), behind.part, -solidAngle);
  }
}

// Returns whether the ray met any body.
fn traceTree(first: Tube, solidAngle: f32) -> bool {
  let least = summary.launched * batch.powerThreshold;
  var stack: array<Tube, STACK_DEPTH>;
  var depth = 0u;
  var tube = first;
  var metLens = false;
  for (var leg = 0u; ; leg++) {
    let strength = strengthOf(tube);
    let hit = approach(&tube);
    let met = hit.distance < NOWHERE && leg < MOST_LEGS;
    let role = parts[hit.part].role;
    if (leg == 0u && tube.medium.id == AMBIENT && (!met || role == HUYGENS)) {
      summary.firstHit = HUYGENS;
      return false;
    }
    var goesOn = false;
    if (met) {
      tube = advanced(tube, hit.distance);
      summary.absorbed += select(0.0, strength - strengthOf(tube), tube.medium.attenuation > 0.0);
      if (role == HUYGENS) {
        emit(tube, hit.part, solidAngle);
        if (tube.reflected) {
          summary.reflected += strength;
        } else if (metLens) {
          summary.transmitted += strength;
          reachAperture(tube);
        } else {
          // A ray that goes straight through parts, and never meets the lens, is spillover.
          summary.firstHit = HUYGENS;
          summary.launched = strength;
        }
      } else {
        if (!metLens && !tube.reflected && parts[hit.part].ofLens != 0u) {
          metLens = true;
          summary.firstHit = role;
        }
        tube.metRiser |= role != FACE;
        let tubes = split(tube, faceMet(hit.part, tube));
        let shares = vec2f(strengthOf(tubes.transmitted), strengthOf(tubes.reflected));
        let passes = shares.x > least;
        let echoes = shares.y > least && (depth < STACK_DEPTH || !passes);
        summary.unresolved += select(shares.x, 0.0, passes) + select(shares.y, 0.0, echoes);
        goesOn = passes || echoes;
        tube = tubes.reflected;
        if (passes && echoes) {
          stack[depth] = tube;
          depth++;
        }
        if (passes) {
          tube = tubes.transmitted;
        }
      }
    } else {
      summary.unresolved += strength;
    }

    if (!goesOn) {
      if (depth == 0u) {
        break;
      }
      depth--;
      tube = stack[depth];
    }
  }
  return true;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  place = id.x;
  if (place >= batch.rays) {
    return;
  }
  let ray = batch.first + place;
  let theta = reachOf(ray).x * batch.cone;
  let polar = phasor(theta / TAU);
  let azimuth = phasor(azimuthOf(ray));
  let solidAngle = TAU * polar.y * batch.cone / f32(batch.bundleRays);
  let basis = mat2x3f(vec3f(polar.x * azimuth, -polar.y), vec3f(-azimuth.y, azimuth.x, 0.0));
  let incident = launchField(theta, azimuthOf(ray));
  let field = outer(basis[0], incident.xy) + outer(basis[1], incident.zw);
  let direction = vec3f(polar.y * azimuth, polar.x);
  let tube = Tube(lens.source, direction, direction, field, mat2x3f(), basis, lens.sourceMedium, lens.sourceIndex, 0.0, 0.0, false, false, false);
  summary.launched = strengthOf(tube);

  if (traceTree(tube, solidAngle) && tube.medium.id == AMBIENT) {
    visits = 0u;
    castShadow(tube, solidAngle);
  }
  writeSummary(solidAngle / (4.0 * PI));
}
