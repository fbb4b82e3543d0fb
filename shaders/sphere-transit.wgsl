// A ray's way in through concentric shells and out again. The counterpart of engine/solvers/ray/spheres/transit.ts.

struct Lens {
  // The cap's axis, then the cosine of its half angle: above 1 where there is none.
  cap: vec4f,
  radius: f32,
  distance: f32,
  // distance² − 1
  clearance: f32,
  // 0 where the rays are only tallied.
  ringIntervals: f32,
  shellCount: u32,
}

@group(0) @binding(3) var<uniform> lens: Lens;
// Outermost first.
@group(0) @binding(4) var<storage, read> parts: array<Shell>;

// Pairs are (p, s).
struct Transit {
  direct: vec4f,
  scattered: vec2f,
  absorbed: vec2f,
  sweep: f32,
  sweepRate: f32,
  opticalPath: f32,
  mirrored: bool,
}

// The permittivity that a shell really has where its profile has `value`.
fn actual(shell: Shell, value: f32) -> f32 {
  return select(value, shell.stepped, shell.stepped > 0.0);
}

fn softened(q: f32, least: f32) -> f32 {
  return sqrt(q * max(q, 0.0) + least * least);
}

fn transit(impact: vec2f) -> Transit {
  // The shells met so far as one two-port, for power. Adding them one by one sums every order of reflection.
  var through = vec2f(1.0);
  var straight = vec2f(1.0);
  var reflectedUp = vec2f();
  var reflectedDown = vec2f();
  var absorbedFromAbove = vec2f();
  var absorbedFromBelow = vec2f();
  var turn = vec4f(0.0, 1.0, 0.0, 1.0);
  var total = vec3f();

  var shell = parts[0];
  for (var i = 1u; ; i++) {
    let crossing = crossShell(shell, impact);
    total += vec3f(crossing.sweep, crossing.sweepRate, crossing.opticalPath);
    let survives = select(1.0, exp(-TAU * lens.radius * shell.lossTangent * crossing.opticalPath), shell.lossTangent > 0.0);
    absorbedFromAbove += through * (1.0 - survives);
    absorbedFromBelow = (1.0 - survives) * (1.0 + survives * reflectedDown) + survives * absorbedFromBelow;
    reflectedDown *= survives * survives;
    through *= survives;
    straight *= survives;
    if (crossing.turned) {
      break;
    }

    if (i == lens.shellCount) {
      // A conducting core.
      turn = METAL;
      break;
    }

    let u = shell.innerU;
    let least = shell.leastQ;
    let above = actual(shell, shell.innerPermittivity);
    shell = parts[i];
    let below = actual(shell, shell.outerPermittivity);
    let aboveQ = radialSquare(above, u, impact);
    let belowQ = radialSquare(below, u, impact);
    let blocked = belowQ <= 0.0 && shell.stepped == 0.0;
    let r = fresnel(above, select(softened(aboveQ, least), aboveQ, blocked), below, select(softened(belowQ, least), belowQ, blocked));
    if (blocked) {
      turn = r;
      break;
    }
    let reflects = powers(r);
    let bounces = 1.0 / (1.0 - reflectedDown * reflects);
    let passes = 1.0 - reflects;
    reflectedUp += through * through * reflects * bounces;
    absorbedFromAbove += through * reflects * bounces * absorbedFromBelow;
    absorbedFromBelow *= passes * bounces;
    reflectedDown = reflects + passes * passes * reflectedDown * bounces;
    through *= passes * bounces;
    straight *= passes;
  }

  let reaching = through / (through + absorbedFromBelow);
  return Transit(
    turn * straight.xxyy,
    max(vec2f(), reflectedUp + reaching * through - straight * straight),
    absorbedFromAbove + reaching * absorbedFromBelow,
    2.0 * total.x, 2.0 * total.y, 2.0 * total.z, any(turn != vec4f(0.0, 1.0, 0.0, 1.0)));
}
