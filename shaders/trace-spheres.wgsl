// One ray through concentric spheres. The counterpart of engine/solvers/ray/spheres/trace.ts.
// A ray stays in one plane, so its field is a pair of complex amplitudes (p, s) that never mix.

struct Launch {
  // (cos, sin) of the angle of incidence, and of the azimuth.
  impact: vec2f,
  azimuth: vec2f,
  sinTheta: f32,
  solidAngle: f32,
}

// A tube at the surface: its angle about the centre from the source's side, d angle / dθ, and its path,
// less the source's distance from the centre.
struct Tube {
  angle: f32,
  rate: f32,
  path: f32,
}

fn onCap(launch: Launch, tube: Tube) -> bool {
  let at = phasor(tube.angle / TAU);
  return dot(vec3f(at.y * launch.azimuth, -at.x), lens.cap.xyz) > lens.cap.w;
}

fn emit(launch: Launch, tube: Tube, field: vec4f) {
  let slant = launch.impact.x;
  let crossings = floor(tube.angle / PI);
  let past = tube.angle / PI - crossings;
  let odd = (i32(crossings) & 1) != 0;
  let side = select(1.0, -1.0, odd);
  let ring = SPARE_RINGS + select(1.0 - past, past, odd) * lens.ringIntervals;
  let area = lens.radius * sqrt(abs(tube.rate * phasor(past / 2.0).y) / (launch.sinTheta * slant));
  // A quarter cycle for each pass through the axis, and one back if the last turning point's caustic is yet to come.
  let quarters = crossings - select(0.0, 1.0, tube.rate < 0.0);
  let leaving = turnBoth(field, side * area * launch.solidAngle * phasor(quarters / 4.0 - fract(tube.path)));
  writeExit(ring, side * launch.azimuth, vec4f(leaving.xy * slant, leaving.zw), vec4f(-leaving.zw * slant, leaving.xy));
}

fn reachAperture(launch: Launch, tube: Tube, turnRate: f32, field: vec4f) {
  let at = phasor(tube.angle / TAU);
  let heading = cmul(at, launch.impact);
  let forward = -heading.x;
  if (forward < LEAST_APERTURE_COSINE) {
    return;
  }
  let run = (1.0 + at.x) / forward;
  let rho = at.y + run * heading.y;
  let width = tube.rate * launch.impact.x + run * (tube.rate + turnRate);
  let area = lens.radius * lens.radius * abs(width * rho) / launch.sinTheta;
  let gain = dot(field, field);
  let a = launch.azimuth;
  summary.coPolar = coPolarPower(a.x * field.xy - a.y * field.zw, a.y * field.xy + a.x * field.zw);
  summary.aperture = vec4f(lens.radius * rho * launch.azimuth, tube.path + lens.radius * run, gain / max(area, 1e-20));
}

fn total(pair: vec2f) -> f32 {
  return pair.x + pair.y;
}

fn traceInside(launch: Launch, entry: Tube, incident: vec4f, r: vec4f, toMiddle: f32) {
  let least = summary.launched * batch.powerThreshold;
  let inside = transit(launch.impact);
  let passes = 1.0 - powers(r);
  var tube = entry;
  var field = incident * sqrt(passes).xxyy;
  // Power that a step has reflected is tallied through every later bounce, but has no phase to radiate with.
  var stray = vec2f();
  var direct: Tube;
  var directField = vec4f();
  for (var bounce = 0u; bounce < MOST_SPHERE_BOUNCES; bounce++) {
    let held = powers(field) + stray;
    if (total(held) <= least) {
      break;
    }
    summary.absorbed += dot(held, inside.absorbed);
    stray = stray * powers(inside.direct) + held * inside.scattered;
    field = mulEach(field, inside.direct);
    tube = Tube(tube.angle + inside.sweep, tube.rate + inside.sweepRate * toMiddle, tube.path + inside.opticalPath * lens.radius);

    if (onCap(launch, tube)) {
      field = mulEach(field, METAL);
      continue;
    }
    let leaving = field * sqrt(passes).xxyy;
    let gain = dot(leaving, leaving);
    let straight = bounce == 0u && !inside.mirrored;
    summary.reflected += dot(stray, passes) + select(gain, 0.0, straight);
    if (lens.ringIntervals > 0.0 && gain > least) {
      emit(launch, tube, leaving);
    }
    if (straight) {
      summary.transmitted = gain;
      direct = tube;
      directField = leaving;
    }
    field *= -r.xxzz;
    stray *= powers(r);
  }
  summary.unresolved = total(powers(field) + stray);
  reachAperture(launch, direct, toMiddle / launch.impact.x, directField);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  place = id.x;
  if (place >= batch.rays) {
    return;
  }
  let ray = batch.first + place;
  // Equal steps in the angle of incidence crowd the rays toward the limb, where tubes spread fastest.
  let reach = reachOf(ray);
  let incidence = reach.x * PI / 2.0;
  let impact = vec2f(phasor(reach.y / 4.0).y, phasor(reach.x / 4.0).y);
  let toMiddle = sqrt(lens.clearance + impact.x * impact.x);
  let theta = angleOf(impact.y, toMiddle);
  let turnRate = toMiddle / impact.x;
  let sinTheta = impact.y / lens.distance;
  let azimuth = azimuthOf(ray);
  let solidAngle = sinTheta * PI * PI / (turnRate * f32(batch.bundleRays));
  let launch = Launch(impact, phasor(azimuth), sinTheta, solidAngle);
  let incident = launchField(theta, azimuth);
  summary.launched = dot(incident, incident);
  summary.firstHit = FACE;

  // The shadow is the undisturbed ray, negated; like any other it has passed one turning point.
  let lead = -impact.y * impact.y / (toMiddle + lens.distance);
  let behind = Tube(PI - incidence - theta, -turnRate - 1.0, lens.radius * (lead + impact.x));
  if (lens.ringIntervals > 0.0) {
    emit(launch, behind, turnBoth(incident, vec2f(0.0, -1.0)));
  }

  let entry = Tube(max(0.0, incidence - theta), max(0.0, turnRate - 1.0), lens.radius * (lead - impact.x));
  let surface = actual(parts[0], parts[0].outerPermittivity);
  let surfaceQ = radialSquare(surface, 1.0, impact);
  let blocked = onCap(launch, entry);
  let r = select(fresnel(1.0, impact.x * impact.x, surface, surfaceQ), METAL, blocked);
  summary.reflected = dot(powers(r), powers(incident));
  if (lens.ringIntervals > 0.0 && summary.reflected > summary.launched * batch.powerThreshold) {
    emit(launch, entry, mulEach(incident, r));
  }
  if (surfaceQ > 0.0 && !blocked) {
    traceInside(launch, entry, incident, r, toMiddle);
  }
  writeSummary(launch.solidAngle / (4.0 * PI));
}
