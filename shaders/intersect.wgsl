// The nearest surface along a ray. The counterpart of engine/solvers/ray/revolved/intersect.ts.

struct Medium {
  id: u32,
  index: f32,
  attenuation: f32,
  // Where its grid starts, or 0 if it is uniform.
  grid: u32,
  // 1 for each axis along which power can travel. Metal channels have zeros.
  free: vec3f,
}

// G = a(ρ² − ρ₀²) + b(z − z₀)² + c(z − z₀), positive outside; or a branch that holds the patches before `next`.
struct Patch {
  // ρ² from and to, then z from and to.
  box: vec4f,
  meridian: vec4f,
  // The thickness of a film on the outside, or 0, then its permittivities.
  film: vec4f,
  // Inward, then outward: the thickness of the plate that a ray enters, or 0, and the permittivity beyond that.
  plates: vec4f,
  ringRange: vec2f,
  a: f32,
  b: f32,
  c: f32,
  rho0Squared: f32,
  z0: f32,
  // What the true surface adds to ∂²G/∂ρ².
  crest: f32,
  role: u32,
  ofLens: u32,
  next: u32,
  inside: Medium,
  outside: Medium,
}

@group(0) @binding(4) var<storage, read> parts: array<Patch>;

const NOWHERE = 1e9;
const AMBIENT = 0u;

struct Hit {
  part: u32,
  // NOWHERE if there is none.
  distance: f32,
}

// llvmpipe silently ends a shader's loops after 65,535 rounds in all, so a ray gives up openly before that.
const MOST_VISITS = 40000u;
var<private> visits: u32;

fn meetsBox(box: vec4f, origin: vec3f, direction: vec3f, slack: f32, limit: f32) -> bool {
  let slab = (box.zw - origin.z) / select(direction.z, 1e-12, abs(direction.z) < 1e-12);
  let enters = max(-slack, min(slab.x, slab.y));
  let leaves = min(limit, max(slab.x, slab.y));
  let nearest = min(leaves, max(enters, -dot(origin.xy, direction.xy) / (abs2(direction.xy) + 1e-20)));
  let widest = max(abs2(origin.xy + enters * direction.xy), abs2(origin.xy + leaves * direction.xy));
  return enters <= leaves && abs2(origin.xy + nearest * direction.xy) <= box.y && widest >= box.x;
}

// How far to where the ray crosses a patch's quadric, outward (`side` 1) or inward (−1).
fn crossing(i: u32, origin: vec3f, direction: vec3f, side: f32) -> f32 {
  let a = parts[i].a;
  let b = parts[i].b;
  let c = parts[i].c;
  // Solving from a point of the ray near the patch keeps the digits that a distant source would cost.
  let relative = vec3f(origin.xy, origin.z - parts[i].z0);
  // A nearly flat patch has its second sheet close by, and is solved from its own plane.
  let nearlyFlat = b * b * parts[i].rho0Squared > 4.0 && abs(direction.z) > 0.02;
  let lead = select(-dot(relative, direction), -relative.z / select(1.0, direction.z, nearlyFlat), nearlyFlat);
  let near = relative + lead * direction;
  let square = a * abs2(direction.xy) + b * direction.z * direction.z;
  let halfSlope = a * dot(near.xy, direction.xy) + (b * near.z + c / 2.0) * direction.z;
  let level = a * (abs2(near.xy) - parts[i].rho0Squared) + (b * near.z + c) * near.z;
  let discriminant = halfSlope * halfSlope - square * level;
  let root = side * sqrt(max(discriminant, 0.0));
  let fraction = select(vec2f(root - halfSlope, square), vec2f(-level, halfSlope + root), side * halfSlope > 0.0);
  return select(lead + fraction.x / fraction.y, NOWHERE, discriminant < 0.0 || abs(fraction.y) < 1e-20);
}

// The nearest way out of `medium` within `limit`, among the patches from span.x up to span.z. Those from span.y on lie
// beyond all the others.
fn nearestPatch(span: vec3u, origin: vec3f, direction: vec3f, medium: u32, slack: f32, limit: f32) -> Hit {
  var hit = Hit(0u, limit);
  var end = span.z;
  var i = span.x;
  for (; i < end && visits < MOST_VISITS; visits++) {
    let box = parts[i].box;
    if (parts[i].role == BRANCH) {
      i = select(parts[i].next, i + 1u, meetsBox(box, origin, direction, slack, hit.distance));
      continue;
    }
    let leaving = medium == parts[i].inside.id;
    let distance = crossing(i, origin, direction, select(-1.0, 1.0, leaving));
    let at = origin + distance * direction;
    let within = vec2f(abs2(at.xy), at.z);
    let ahead = distance > -slack && distance < hit.distance;
    let outside = parts[i].outside.id;
    if (ahead && (leaving || outside == medium || outside == ANY_MEDIUM) && all(within >= box.xz) && all(within <= box.yw)) {
      hit = Hit(i, distance);
      end = select(end, span.y, i < span.y);
    }
    i++;
  }
  return Hit(hit.part, select(hit.distance, NOWHERE, i < end || hit.distance >= limit));
}

// The counterpart of engine/solvers/ray/revolved/face.ts.
fn faceOfPatch(i: u32, position: vec3f, leaving: bool) -> Face {
  let curvature = 2.0 * vec3f(parts[i].a, parts[i].a, parts[i].b);
  let gradient = curvature * vec3f(position.xy, position.z - parts[i].z0) + vec3f(0.0, 0.0, parts[i].c);
  let facing = select(1.0, -1.0, leaving) / length(gradient);
  let rho = length(position.xy);
  let radial = select(vec3f(1.0, 0.0, 0.0), vec3f(position.xy, 0.0) / max(rho, 1e-9), rho > 1e-9);
  let crest = parts[i].crest * radial;
  var face: Face;
  face.normal = facing * gradient;
  face.bend = facing * mat3x3f(
    radial.x * crest + vec3f(curvature.x, 0.0, 0.0),
    radial.y * crest + vec3f(0.0, curvature.y, 0.0),
    vec3f(0.0, 0.0, curvature.z));
  face.hoop = vec3f(-radial.y, radial.x, 0.0);
  face.leaving = leaving;
  face.film = parts[i].film;
  return face;
}
