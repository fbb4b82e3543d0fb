/** The f64 counterpart of shaders/trace-spheres.wgsl. A ray stays in one plane, so s and p never mix. */
import { abs2, complex, mix, mul, polar, scale } from '../../../math/complex.js';
import { azimuthOf, type Bundle, coPolarPower, type Jones, launchField, reachOf } from '../bundle.js';
import { fresnel, METAL } from './fresnel.js';
import { SPARE_RINGS } from '../radiation/huygens-surface.js';
import { type RayWriter, Role, SUMMARY } from '../records.js';
import { LEAST_APERTURE_COSINE, MOST_SPHERE_BOUNCES } from '../rules.js';
import { type Impact, radialSquare } from './shell-crossing.js';
import { hasCap, type SphereModel } from './shells.js';
import { transit } from './transit.js';

/** What all the tubes of one launched ray share. */
interface Launch {
  impact: Impact;
  cosPhi: number;
  sinPhi: number;
  sinTheta: number;
  solidAngle: number;
}

/** A tube at the surface. */
interface Tube {
  /** About the centre, from the source's side. */
  angle: number;
  /** d angle / dθ, for the launch angle θ. */
  rate: number;
  /** Less the source's distance from the centre, which may be vast. */
  path: number;
}

const SHADOW = complex(0, -1);

const onCap = ({ cap }: SphereModel, { cosPhi, sinPhi }: Launch, { angle }: Tube): boolean =>
  cap[3] < 1 && Math.sin(angle) * (cap[0] * cosPhi + cap[1] * sinPhi) - Math.cos(angle) * cap[2] > cap[3];

function emit(model: SphereModel, launch: Launch, tube: Tube, field: Jones, writer: RayWriter): void {
  const { cos } = launch.impact;
  const crossings = Math.floor(tube.angle / Math.PI);
  const past = tube.angle - crossings * Math.PI;
  const side = crossings % 2 ? -1 : 1;
  const ring =
    SPARE_RINGS + (side > 0 ? 1 - past / Math.PI : past / Math.PI) * (model.rings.length - 1 - 2 * SPARE_RINGS);
  const at = writer.exit(ring, side * launch.cosPhi, side * launch.sinPhi);
  const area = model.radius * Math.sqrt((Math.abs(tube.rate) * Math.sin(past)) / (launch.sinTheta * cos));
  // A quarter cycle for each pass through the axis, and one back if the last turning point's caustic is yet to come.
  const quarters = crossings - (tube.rate < 0 ? 1 : 0);
  const weight = polar(side * area * launch.solidAngle, 2 * Math.PI * (quarters / 4 - tube.path));
  const p = mul(field.p, weight);
  const s = mul(field.s, weight);
  writer.field(at, scale(p, cos));
  writer.field(at + 2, s);
  writer.field(at + 4, scale(s, -cos));
  writer.field(at + 6, p);
}

function reachAperture(
  model: SphereModel,
  launch: Launch,
  tube: Tube,
  turnRate: number,
  gain: number,
  coPolar: number,
  writer: RayWriter,
): void {
  const { radius } = model;
  const sin = Math.sin(tube.angle);
  const cos = Math.cos(tube.angle);
  const outward = sin * launch.impact.cos + cos * launch.impact.sin;
  const forward = sin * launch.impact.sin - cos * launch.impact.cos;
  if (forward < LEAST_APERTURE_COSINE) return;
  const run = (1 + cos) / forward;
  const rho = sin + run * outward;
  const width = tube.rate * launch.impact.cos + run * (tube.rate + turnRate);
  const area = (radius * radius * Math.abs(width * rho)) / launch.sinTheta;
  const power = (coPolar * launch.solidAngle) / (4 * Math.PI);
  writer.direct(
    power,
    radius * rho * launch.cosPhi,
    radius * rho * launch.sinPhi,
    tube.path + radius * run,
    gain / area,
  );
}

export function traceSphereRay(model: SphereModel, bundle: Bundle, ray: number, writer: RayWriter): void {
  const { radius, distance, shells } = model;
  // Equal steps in the angle of incidence crowd the rays toward the limb, where tubes spread fastest.
  const incidence = (reachOf(bundle, ray) * Math.PI) / 2;
  const impact = { sin: Math.sin(incidence), cos: Math.cos(incidence) };
  const toMiddle = Math.sqrt(distance * distance - 1 + impact.cos * impact.cos);
  const theta = Math.atan2(impact.sin, toMiddle);
  const phi = azimuthOf(bundle, ray);
  const turnRate = toMiddle / impact.cos;
  const sinTheta = impact.sin / distance;
  const solidAngle = (sinTheta * Math.PI * Math.PI) / (turnRate * bundle.rays);
  const launch = { impact, cosPhi: Math.cos(phi), sinPhi: Math.sin(phi), sinTheta, solidAngle };
  const radiates = hasCap(model);
  const share = solidAngle / (4 * Math.PI);
  const incident = launchField(bundle, theta, phi);
  const launched = abs2(incident.p) + abs2(incident.s);
  const least = launched * bundle.powerThreshold;
  writer.add(SUMMARY.launched, share * launched);
  writer.add(SUMMARY.firstHit, Role.face);

  const lead = -(impact.sin * impact.sin) / (toMiddle + distance);
  if (radiates) {
    // The shadow is the undisturbed ray, negated; like any other it has passed one turning point.
    const behind = { angle: Math.PI - incidence - theta, rate: -turnRate - 1, path: radius * (lead + impact.cos) };
    emit(model, launch, behind, { p: mul(incident.p, SHADOW), s: mul(incident.s, SHADOW) }, writer);
  }

  const tube = { angle: incidence - theta, rate: turnRate - 1, path: radius * (lead - impact.cos) };
  const surface = shells[0].stepped || shells[0].outerPermittivity;
  const surfaceQ = radialSquare(surface, 1, impact);
  const r = fresnel(1, impact.cos * impact.cos, surface, surfaceQ);
  const blocked = onCap(model, launch, tube);
  const outside = blocked ? METAL : r;
  const reflected = abs2(outside.p) * abs2(incident.p) + abs2(outside.s) * abs2(incident.s);
  writer.add(SUMMARY.reflected, share * reflected);
  if (radiates && reflected > least)
    emit(model, launch, tube, { p: mul(incident.p, outside.p), s: mul(incident.s, outside.s) }, writer);
  if (surfaceQ <= 0 || blocked) return;
  const reflectsP = abs2(r.p);
  const reflectsS = abs2(r.s);

  const inside = transit(model, impact);
  const passesP = Math.sqrt(1 - reflectsP);
  const passesS = Math.sqrt(1 - reflectsS);
  let p = scale(incident.p, passesP);
  let s = scale(incident.s, passesS);
  // Power that a step has reflected is tallied through every later bounce, but has no phase to radiate with.
  let strayP = 0;
  let strayS = 0;
  for (let bounce = 0; bounce < MOST_SPHERE_BOUNCES; bounce++) {
    const allP = abs2(p) + strayP;
    const allS = abs2(s) + strayS;
    if (allP + allS <= least) break;
    writer.add(SUMMARY.absorbed, share * (allP * inside.p.absorbed + allS * inside.s.absorbed));
    strayP = strayP * abs2(inside.p.direct) + allP * inside.p.scattered;
    strayS = strayS * abs2(inside.s.direct) + allS * inside.s.scattered;
    p = mul(p, inside.p.direct);
    s = mul(s, inside.s.direct);
    tube.angle += inside.sweep;
    tube.rate += inside.sweepRate * toMiddle;
    tube.path += inside.opticalPath * radius;

    if (onCap(model, launch, tube)) {
      p = mul(p, METAL.p);
      s = mul(s, METAL.s);
      continue;
    }
    const leaving = { p: scale(p, passesP), s: scale(s, passesS) };
    const gain = abs2(leaving.p) + abs2(leaving.s);
    const straight = bounce === 0 && !inside.mirrored;
    writer.add(straight ? SUMMARY.transmitted : SUMMARY.reflected, share * gain);
    writer.add(SUMMARY.reflected, share * (strayP * (1 - reflectsP) + strayS * (1 - reflectsS)));
    if (radiates && gain > least) emit(model, launch, tube, leaving, writer);
    if (straight) {
      const x = mix(launch.cosPhi, leaving.p, -launch.sinPhi, leaving.s);
      const y = mix(launch.sinPhi, leaving.p, launch.cosPhi, leaving.s);
      reachAperture(model, launch, tube, turnRate, gain, coPolarPower(bundle, x, y), writer);
    }
    p = scale(p, -r.p.re);
    s = scale(s, -r.s.re);
    strayP *= reflectsP;
    strayS *= reflectsS;
  }
  writer.add(SUMMARY.unresolved, share * (abs2(p) + abs2(s) + strayP + strayS));
}
