// A ray with its polarisation and two neighbours infinitely near it. The counterpart of engine/solvers/ray/tube.ts.

struct Tube {
  position: vec3f,
  direction: vec3f,
  // Columns: the real and imaginary parts of the field.
  field: mat2x3f,
  // Columns: how each neighbour's position and direction differ, for each radian between them at launch.
  shifts: mat2x3f,
  tilts: mat2x3f,
  medium: Medium,
  path: f32,
  caustics: f32,
  reflected: bool,
  metRiser: bool,
}

struct Split {
  reflected: Tube,
  // With no field, past the critical angle.
  transmitted: Tube,
}

// The columns a.x·v and a.y·v.
fn outer(v: vec3f, a: vec2f) -> mat2x3f {
  return mat2x3f(a.x * v, a.y * v);
}

fn triple(a: vec3f, b: vec3f, c: vec3f) -> f32 {
  return dot(cross(a, b), c);
}

fn strengthOf(tube: Tube) -> f32 {
  return dot(tube.field[0], tube.field[0]) + dot(tube.field[1], tube.field[1]);
}

fn sectionOf(tube: Tube) -> f32 {
  return triple(tube.shifts[0], tube.shifts[1], tube.direction);
}

// The cross-section is a quadratic in distance with real roots, and each root is a caustic.
fn advanced(start: Tube, distance: f32) -> Tube {
  var tube = start;
  let before = sectionOf(tube);
  let slope = triple(tube.shifts[0], tube.tilts[1], tube.direction) + triple(tube.tilts[0], tube.shifts[1], tube.direction);
  let slopeAfter = slope + 2.0 * distance * triple(tube.tilts[0], tube.tilts[1], tube.direction);
  tube.shifts += distance * tube.tilts;
  tube.caustics += select(select(0.0, 2.0, before * slope < 0.0 && slope * slopeAfter < 0.0), 1.0, before * sectionOf(tube) < 0.0);
  tube.position += distance * tube.direction;
  tube.field *= select(1.0, exp(-tube.medium.attenuation * distance), tube.medium.attenuation > 0.0);
  tube.path += tube.medium.index * distance;
  return tube;
}

// A tube where it meets a surface whose normal faces it.
struct Contact {
  normal: vec3f,
  s: vec3f,
  // The field's parts (p, s).
  parts: vec4f,
  shifts: mat2x3f,
  normalTilts: mat2x3f,
  cosChanges: vec2f,
}

// The tube along keep·d + push·n, where `pushRate` is d push / d cos.
fn turned(incident: Tube, contact: Contact, keep: f32, push: f32, pushRate: f32, factors: vec4f) -> Tube {
  var tube = incident;
  tube.direction = normalize(keep * incident.direction + push * contact.normal);
  tube.shifts = contact.shifts;
  tube.tilts = keep * incident.tilts + push * contact.normalTilts + outer(contact.normal, pushRate * contact.cosChanges);
  let field = mulEach(contact.parts, factors);
  tube.field = outer(cross(contact.s, tube.direction), field.xy) + outer(contact.s, field.zw);
  return tube;
}

fn split(tube: Tube, part: Patch) -> Split {
  let direction = tube.direction;
  let leaving = tube.medium.id == part.inside.id;
  var beyond = part.inside;
  if (leaving) {
    beyond = part.outside;
  }
  let curvature = 2.0 * vec3f(part.a, part.a, part.b);
  let gradient = curvature * vec3f(tube.position.xy, tube.position.z - part.z0) + vec3f(0.0, 0.0, part.c);
  let unit = select(1.0, -1.0, leaving) / length(gradient);
  let normal = unit * gradient;
  let cosine = max(1e-6, -dot(direction, normal));
  let ratio = tube.medium.index / beyond.index;
  let cosBeyond2 = max(1.0 - ratio * ratio, -1e30) + ratio * ratio * cosine * cosine;

  let shifts = tube.shifts + outer(direction, normal * tube.shifts / cosine);
  let bends = unit * mat2x3f(curvature * shifts[0], curvature * shifts[1]);
  let normalTilts = bends - outer(normal, normal * bends);
  // At normal incidence any s will do.
  let across = cross(direction, normal);
  let spare = cross(direction, select(vec3f(0.0, 1.0, 0.0), vec3f(1.0, 0.0, 0.0), abs(direction.x) < 0.7));
  let s = normalize(select(across, spare, dot(across, across) < 1e-8));
  let fieldParts = vec4f(cross(s, direction) * tube.field, s * tube.field);
  let contact = Contact(normal, s, fieldParts, shifts, normalTilts, -(normal * tube.tilts) - direction * normalTilts);

  let r = fresnel(ratio * ratio, ratio * ratio * cosine * cosine, 1.0, cosBeyond2);
  let passes = select(vec2f(), sqrt(max(vec2f(), 1.0 - powers(r))), cosBeyond2 > 0.0);
  let cosBeyond = sqrt(max(cosBeyond2, 1e-12));
  var tubes = Split(
    turned(tube, contact, 1.0, 2.0 * cosine, 2.0, r),
    turned(tube, contact, ratio, ratio * cosine - cosBeyond, ratio - ratio * ratio * cosine / cosBeyond, vec4f(passes.x, 0.0, passes.y, 0.0)));
  tubes.reflected.reflected = true;
  tubes.transmitted.medium = beyond;
  return tubes;
}
