// The tree of bounces of one launched ray through any solids, depth first. The counterpart of launch.ts and trace.ts in
// engine/solvers/ray/solids/.

// The feed's far field along a direction of the model.
fn feedField(direction: vec3f) -> mat2x3f {
  let seen = direction * lens.feedAxes;
  let sine = length(seen.xy);
  let round = select(vec2f(1.0, 0.0), seen.xy / max(sine, 1e-12), sine > 1e-12);
  let fromAxis = angleOf(sine, abs(seen.z));
  let acute = angleOf(abs(round.y), abs(round.x)) / TAU;
  let turns = select(acute, 0.5 - acute, round.x < 0.0) * select(1.0, -1.0, round.y < 0.0);
  let incident = launchField(min(batch.cone, select(fromAxis, PI - fromAxis, seen.z < 0.0)), turns);
  return lens.feedAxes * (outer(vec3f(seen.z * round, -sine), incident.xy) + outer(vec3f(-round.y, round.x, 0.0), incident.zw));
}

// A free tube radiates from the Huygens surface, which may lie a little behind it.
fn radiate(tube: Tube, solidAngle: f32) {
  let span = vec3u(0u, 0u, lens.huygensPatches);
  let hit = nearestPatch(span, tube.position - lens.overhang * tube.direction, tube.direction, AMBIENT, lens.huygensSlack, NOWHERE);
  if (hit.distance < NOWHERE) {
    emit(advanced(tube, hit.distance - lens.overhang), hit.part, solidAngle);
  }
}

fn reachAperture(leaving: Tube) {
  let cosine = dot(leaving.direction, lens.apertureAxes[2]);
  if (leaving.reflected || leaving.metRiser || cosine < LEAST_APERTURE_COSINE) {
    return;
  }
  var tube = advanced(leaving, dot(lens.apertureOrigin - leaving.position, lens.apertureAxes[2]) / cosine);
  let turn = transpose(lens.apertureAxes);
  tube.position = turn * (tube.position - lens.apertureOrigin);
  tube.direction = turn * tube.direction;
  tube.field = turn * tube.field;
  tube.shifts = turn * tube.shifts;
  writeAperture(tube);
}

// Returns whether the ray met any body.
fn traceTree(first: Tube, solidAngle: f32) -> bool {
  let least = summary.launched * batch.powerThreshold;
  var stack: array<Tube, STACK_DEPTH>;
  var stacked: array<Within, STACK_DEPTH>;
  var depth = 0u;
  var tube = first;
  var within = Within(lens.withinLow, lens.withinHigh);
  var metLens = false;
  for (var leg = 0u; ; leg++) {
    let strength = strengthOf(tube);
    lost = leg >= MOST_LEGS || visits >= MOST_VISITS;
    let met = approach(&tube, &within);
    var goesOn = false;
    if (lost || (met.solid == 0u && tube.medium.id != AMBIENT)) {
      summary.unresolved += strength;
    } else if (met.solid == 0u) {
      if (leg == 0u) {
        summary.firstHit = HUYGENS;
        return false;
      }
      radiate(tube, solidAngle);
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
      summary.absorbed += select(0.0, strength - strengthOf(tube), tube.medium.attenuation > 0.0);
      let meeting = meetingAt(met, tube, within);
      if (!metLens && !tube.reflected && meeting.ofLens) {
        metLens = true;
        summary.firstHit = meeting.role;
      }
      tube.metRiser |= meeting.role != FACE;
      let tubes = split(tube, meeting.face);
      let shares = vec2f(strengthOf(tubes.transmitted), strengthOf(tubes.reflected));
      let passes = shares.x > least;
      let echoes = shares.y > least && (depth < STACK_DEPTH || !passes);
      summary.unresolved += select(shares.x, 0.0, passes) + select(shares.y, 0.0, echoes);
      goesOn = passes || echoes;
      tube = tubes.reflected;
      if (passes && echoes) {
        stack[depth] = tube;
        stacked[depth] = within;
        depth++;
      }
      if (passes) {
        tube = tubes.transmitted;
        within = met.beyond;
      }
    }

    if (!goesOn) {
      if (depth == 0u) {
        break;
      }
      depth--;
      tube = stack[depth];
      within = stacked[depth];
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
  let polar = phasor(reachOf(ray).x * lens.cone / TAU);
  let azimuth = phasor(azimuthOf(ray));
  let solidAngle = TAU * polar.y * lens.cone / f32(batch.bundleRays);
  let basis = lens.coneAxes * mat2x3f(vec3f(polar.x * azimuth, -polar.y), vec3f(-azimuth.y, azimuth.x, 0.0));
  let direction = lens.coneAxes * vec3f(polar.y * azimuth, polar.x);
  let tube = Tube(lens.source, direction, direction, feedField(direction), mat2x3f(), basis, lens.sourceMedium, lens.sourceIndex, 0.0, 0.0, false, false, false);
  summary.launched = strengthOf(tube);

  // The shadow is the undisturbed ray, negated.
  if (traceTree(tube, solidAngle) && tube.medium.id == AMBIENT) {
    visits = 0u;
    radiate(tube, -solidAngle);
  }
  writeSummary(solidAngle / (4.0 * PI));
}
