// The tree of bounces of one launched ray, depth first. The counterpart of engine/solvers/ray/revolved/trace.ts.

fn emit(tube: Tube, part: u32, solidAngle: f32) {
  let meridian = parts[part].meridian;
  let range = parts[part].ringRange;
  let rho = max(1e-12, length(tube.position.xy));
  let azimuth = tube.position.xy / rho;
  let ring = meridian.z * dot(meridian.xy, vec2f(rho, tube.position.z)) + meridian.w;
  let tangent = vec3f(meridian.x * azimuth, meridian.y);
  let phiHat = vec3f(-azimuth.y, azimuth.x, 0.0);
  let cosine = max(LEAST_HULL_COSINE, triple(tangent, phiHat, tube.direction));
  let section = abs(sectionOf(tube));
  let excess = min(1e6, section * solidAngle / (cosine * batch.widestTube));
  let fade = select(1.0, 1.0 / (1.0 + excess * excess * excess * excess), tube.reflected);
  let weight = fade * sqrt(section) * solidAngle / cosine * phasor(tube.caustics / 4.0 - fract(tube.path));
  // ηH = d × E, so its part along a unit vector is that of E along unit × d.
  let electric = vec4f(tangent * tube.field, phiHat * tube.field);
  let magnetic = vec4f(cross(tangent, tube.direction) * tube.field, cross(phiHat, tube.direction) * tube.field);
  writeExit(clamp(ring, range.x, range.y), azimuth, turnBoth(electric, weight), turnBoth(magnetic, weight));
}

fn reachAperture(leaving: Tube) {
  if (leaving.reflected || leaving.metRiser || leaving.direction.z < LEAST_APERTURE_COSINE) {
    return;
  }
  let tube = advanced(leaving, (lens.apertureZ - leaving.position.z) / leaving.direction.z);
  let lean = (tube.direction + vec3f(0.0, 0.0, 1.0)) / (1.0 + tube.direction.z);
  let xHat = vec3f(1.0, 0.0, 0.0) - tube.direction.x * lean;
  let yHat = vec3f(0.0, 1.0, 0.0) - tube.direction.y * lean;
  summary.coPolar = coPolarPower(xHat * tube.field, yHat * tube.field);
  summary.aperture = vec4f(tube.position.xy, tube.path, strengthOf(tube) / max(abs(sectionOf(tube)), 1e-20));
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
        let tubes = split(tube, parts[hit.part]);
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
