// The ray of one partial wave, and the admittance that it finds at the surface. The counterpart of
// engine/solvers/ray/spheres/wave-ray.ts, which has the equations. With K = ka, L = (n + ½)/K and Q = εu − L²:
//   along a leg of the ray   g = √w·Q^(−1/4)·exp(±jW), W = K·(optical path − L·sweep)
//   across a thin film       (g, p) ← exp(A·Δ ln r)·(g, p), A = [−½, K·w; −(K·Q + 1/4K)/w, ½]

struct Degrees {
  first: u32,
  end: u32,
  ka: f32,
  margin: f32,
  film: f32,
}

@group(0) @binding(0) var<uniform> degrees: Degrees;
// For each degree from 1: (g, p) at the surface, for TE and then for TM.
@group(0) @binding(1) var<storage, read_write> atSurface: array<vec4f>;
// Outermost first.
@group(0) @binding(2) var<storage, read> shells: array<Shell>;

// A complex 2 × 2 matrix: each vec4f is one column.
alias Matrix = mat2x4f;

struct Stretch {
  innerU: f32,
  nepers: f32,
  te: Matrix,
  tm: Matrix,
}

const ONE = vec2f(1.0, 0.0);
const NONE = vec2f();

fn cdiv(a: vec2f, b: vec2f) -> vec2f {
  return cmul(a, vec2f(b.x, -b.y)) / abs2(b);
}

fn byRows(a: vec2f, b: vec2f, c: vec2f, d: vec2f) -> Matrix {
  return Matrix(vec4f(a, c), vec4f(b, d));
}

fn applied(m: Matrix, v: vec4f) -> vec4f {
  return m * v.xz + (m * v.yw).yxwz * vec4f(-1.0, 1.0, -1.0, 1.0);
}

fn product(a: Matrix, b: Matrix) -> Matrix {
  return Matrix(applied(a, b[0]), applied(a, b[1]));
}

fn normalised(m: Matrix) -> Matrix {
  return m * inverseSqrt(dot(m[0], m[0]) + dot(m[1], m[1]));
}

fn permittivityAt(shell: Shell, u: f32) -> f32 {
  return shell.outerPermittivity + shell.beta * (shell.outerU - u);
}

// The complex permittivity at u, then Q there.
fn mediumAt(shell: Shell, u: f32, impact: f32) -> vec4f {
  let permittivity = permittivityAt(shell, u) * vec2f(1.0, -shell.lossTangent);
  return vec4f(permittivity, permittivity * u - impact * impact * ONE);
}

// One end of a leg. With g = a·y(W), K·w·p is κ·dy/dW + lean·y times a.
struct End {
  kappa: vec2f,
  lean: vec2f,
  kw: vec2f,
}

fn endAt(shell: Shell, u: f32, impact: f32, tm: bool) -> End {
  let medium = mediumAt(shell, u, impact);
  let gradient = shell.beta * u / medium.x;
  let root = sqrt((length(medium.zw) + medium.z) / 2.0);
  let spreading = cdiv(medium.xy * (u * (1.0 - gradient) / 2.0), medium.zw);
  // With s = Q′/4Q, airyLag adds a share (5s²/2 − s)/K²Q to κ, and a goes as κ^(−1/2).
  let s = spreading.x;
  let small = 1.0 / (degrees.ka * degrees.ka * length(medium.zw));
  return End(
    degrees.ka * (1.0 + small * s * (2.5 * s - 1.0)) * vec2f(root, medium.w / (2.0 * root)),
    select(0.5, 0.5 - gradient, tm) * ONE + (small * (1.0 + s * (15.0 * s - 9.0)) - 1.0) * spreading,
    degrees.ka * select(ONE, medium.xy, tm));
}

fn between(outer: End, turn: Matrix, inner: End) -> Matrix {
  return product(
    product(byRows(ONE, NONE, cdiv(outer.lean, outer.kw), cdiv(outer.kappa, outer.kw)), turn),
    byRows(ONE, NONE, -cdiv(inner.lean, inner.kappa), cdiv(inner.kw, inner.kappa)));
}

// The next term of the ray's phase, times K: (5Q′/Q − 4)/(48√Q).
fn airyLag(shell: Shell, u: f32, impact: f32) -> f32 {
  let permittivity = permittivityAt(shell, u);
  let q = permittivity * u - impact * impact;
  return (10.0 * u * (permittivity - shell.beta * u) / q - 4.0) / (48.0 * sqrt(q));
}

// What a gradient adds to that term for TE and TM, for each unit of ∫dx/√Q.
fn gradientLead(shell: Shell, u: f32, impact: f32) -> vec2f {
  let permittivity = permittivityAt(shell, u);
  let gradient = shell.beta * u / permittivity;
  return shell.beta * u * u / (6.0 * (permittivity * u - impact * impact)) - vec2f(0.0, gradient * (1.0 + 3.0 * gradient) / 2.0);
}

// The rotation by W = phase − j·nepers, over cosh(nepers). `fade` is tanh(nepers).
fn turnBy(phase: f32, fade: f32) -> Matrix {
  let real = phasor(phase / TAU);
  let cosine = vec2f(real.x, fade * real.y);
  let sine = vec2f(real.y, -fade * real.x);
  return byRows(cosine, sine, -sine, cosine);
}

fn leg(shell: Shell, outerU: f32, innerU: f32, impact: f32) -> Stretch {
  let part = Shell(outerU, innerU, permittivityAt(shell, outerU), permittivityAt(shell, innerU), shell.beta, 0.0, 0.0, 0.0);
  let crossing = crossShell(part, vec2f(impact));
  let nepers = degrees.ka * shell.lossTangent * crossing.opticalPath / 2.0;
  let lag = airyLag(shell, innerU, impact) - airyLag(shell, outerU, impact);
  let lead = crossing.sweep / impact * gradientLead(shell, sqrt(outerU) * sqrt(innerU), impact);
  let phases = degrees.ka * (crossing.opticalPath - impact * crossing.sweep) + (lag + lead) / degrees.ka;
  // tanh, which a device may give only to an absolute 1e-5.
  let fade = select(tanh(min(nepers, 10.0)), nepers - nepers * nepers * nepers / 3.0, nepers < 0.05);
  return Stretch(
    innerU,
    nepers,
    between(endAt(shell, outerU, impact, false), turnBy(phases.x, fade), endAt(shell, innerU, impact, false)),
    between(endAt(shell, outerU, impact, true), turnBy(phases.y, fade), endAt(shell, innerU, impact, true)));
}

// cos √z for k = 0, and sin √z/√z for k = 1. Good for |z| up to 2.
fn circular(z: vec2f, k: f32) -> vec2f {
  var sum = ONE - z / ((10.0 + k) * (9.0 + k));
  sum = ONE - cmul(z, sum) / ((8.0 + k) * (7.0 + k));
  sum = ONE - cmul(z, sum) / ((6.0 + k) * (5.0 + k));
  sum = ONE - cmul(z, sum) / ((4.0 + k) * (3.0 + k));
  return ONE - cmul(z, sum) / ((2.0 + k) * (1.0 + k));
}

fn film(shell: Shell, outerU: f32, impact: f32) -> Stretch {
  let ka = degrees.ka;
  let top = mediumAt(shell, outerU, impact);
  let size = length(top.xy);
  let slope = abs(shell.beta) * outerU;
  // The fastest of Airy's scale, the phase, the change in ε and the change in r.
  let rate = max(
    max(pow(2.0 * ka * ka * outerU * (size + slope), 1.0 / 3.0), ka * sqrt(length(top.zw)) / 2.0),
    max(4.0 * slope / max(size, 0.05), 2.0));
  // No film is thinner than f32 can tell.
  let ratio = min((rate - degrees.film) / (rate + degrees.film), 1.0 - 2.5e-7);
  let innerU = max(shell.innerU, outerU * ratio);
  let thickness = scaledAtan(-1.0, (outerU - innerU) / (outerU + innerU));
  let middleU = sqrt(outerU) * sqrt(innerU);
  let medium = mediumAt(shell, middleU, impact);
  // The ½ of A, less the second term of Magnus's expansion.
  let tilt = 0.5 - (ka * thickness) * (ka * thickness) * middleU * (medium.x - shell.beta * middleU) / 6.0;
  let z = medium.zw * (ka * thickness) * (ka * thickness);
  let cosine = circular(z, 0.0);
  let sine = circular(z, 1.0) * thickness;
  let restoring = cmul(sine, -ka * medium.zw - 0.25 / ka * ONE);
  return Stretch(
    innerU,
    sqrt(max(0.0, length(z) - z.x) / 2.0),
    byRows(cosine - tilt * sine, ka * sine, restoring, cosine + tilt * sine),
    byRows(cosine - tilt * sine, ka * cmul(sine, medium.xy), cdiv(restoring, medium.xy), cosine + tilt * sine));
}

// The least Q at which rays hold in a shell.
fn leastForRays(shell: Shell, impact: f32) -> f32 {
  let faces = max(vec2f(1e-6), vec2f(shell.outerPermittivity, shell.innerPermittivity));
  let thinnest = min(faces.x, faces.y);
  let steep = abs(shell.beta) * sqrt(shell.outerU) >= STEEPEST_GRADIENT * degrees.ka * thinnest * sqrt(thinnest);
  let bends = abs(1.0 - shell.beta * vec2f(shell.outerU, shell.innerU) / faces);
  let slope = 2.0 * max(1.0, max(bends.x, bends.y)) / degrees.ka;
  let first = degrees.margin * pow(slope * impact * impact, 2.0 / 3.0);
  return select(degrees.margin * pow(slope * (impact * impact + first), 2.0 / 3.0), 1e20, steep);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let degree = degrees.first + id.x;
  if (degree >= degrees.end) {
    return;
  }
  let impact = (f32(degree) + 0.5) / degrees.ka;
  var te = byRows(ONE, NONE, NONE, ONE);
  var tm = te;
  var nepers = 0.0;
  var u = 1.0;
  var i = 0u;
  var done = false;
  for (var round = 0u; round < MOST_ROUNDS && !done; round++) {
    let shell = shells[i];
    let least = leastForRays(shell, impact);
    let alpha = permittivityAt(shell, 0.0);
    let level = impact * impact + least;
    var stop = u;
    // A little above the least, so that a ray which has stopped there does not start again.
    if (permittivityAt(shell, u) * u > level + least / 16.0) {
      stop = 2.0 * level / (alpha + sqrt(alpha * alpha - 4.0 * shell.beta * level));
    }
    var stretch: Stretch;
    if (stop < u) {
      stretch = leg(shell, u, max(shell.innerU, stop), impact);
    } else {
      stretch = film(shell, u, impact);
    }
    te = normalised(product(te, stretch.te));
    tm = normalised(product(tm, stretch.tm));
    nepers += stretch.nepers;
    u = stretch.innerU;
    i += u32(u <= shell.innerU);
    done = i == arrayLength(&shells) || nepers >= DEEPEST_NEPERS;
  }
  // Metal, whether it is a core or lies too deep to matter: g = 0 for TE, and p = 0 for TM. Zeros mean that it gave up.
  atSurface[2u * degree - 2u] = select(vec4f(), te[1], done);
  atSurface[2u * degree - 1u] = select(vec4f(), tm[0], done);
}
