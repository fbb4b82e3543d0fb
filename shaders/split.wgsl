// A tube at a surface of normal N:
//
//   d' = mu * d + gamma * N (Snell), and tilt' = mu * tilt + gamma * dN + dgamma * N
//
// Its counterpart, engine/solvers/ray/optics/split.ts, has the equations in full.

// A surface where a tube meets it.
struct Face {
  // Toward the tube, and how it changes along the surface.
  normal: vec3f,
  bend: mat3x3f,
  hoop: vec3f,
  beyond: Medium,
  leaving: bool,
  film: vec4f,
  // The thickness of a plate that the tube enters, or 0, and the permittivity beyond that.
  plate: vec2f,
  bulge: f32,
}

struct Split {
  reflected: Tube,
  // With no field, in metal or past the critical angle.
  transmitted: Tube,
}

fn bounded(pair: mat2x3f) -> mat2x3f {
  let most = vec3f(f32(WIDEST_SPREAD));
  return mat2x3f(clamp(pair[0], -most, most), clamp(pair[1], -most, most));
}

// A tube where it meets a surface whose normal faces it.
struct Contact {
  normal: vec3f,
  s: vec3f,
  // The field's parts (p, s).
  parts: vec4f,
  shifts: mat2x3f,
  tilts: mat2x3f,
  normalTilts: mat2x3f,
}

// The tube whose wave is keep·wave + push·normal. Its neighbours' pushes keep them on the medium's own wave surface.
fn turned(incident: Tube, contact: Contact, medium: Medium, local: vec4f, keep: f32, push: f32, factors: vec4f) -> Tube {
  var tube = incident;
  let wave = keep * incident.wave + push * contact.normal;
  tube.medium = medium;
  tube.index = local.w;
  tube.wave = wave / max(1e-12, length(medium.free * wave));
  tube.direction = medium.free * tube.wave;
  tube.shifts = bounded(contact.shifts);
  let rough = keep * contact.tilts + push * contact.normalTilts;
  let facing = dot(contact.normal, tube.direction);
  tube.tilts = bounded(rough - outer(contact.normal, (tube.direction * rough - local.xyz * contact.shifts) / select(facing, 1e-6, abs(facing) < 1e-6)));
  let field = mulEach(contact.parts, factors);
  let upright = contact.s - dot(contact.s, tube.direction) * tube.direction;
  let s = upright / max(1e-12, length(upright));
  tube.field = outer(cross(s, tube.direction), field.xy) + outer(s, field.zw);
  return tube;
}

fn split(tube: Tube, face: Face) -> Split {
  let direction = tube.direction;
  let leaving = face.leaving;
  let beyond = face.beyond;
  let normal = face.normal;
  let cosine = max(1e-6, -dot(direction, normal));
  let here = localIndex(tube.medium, tube.position);
  let there = localIndex(beyond, tube.position);
  let ratio = here.w / there.w;

  // The wave beyond is ratio·wave + push·normal, whose free part has unit length: a quadratic in push.
  let open = beyond.free * normal;
  let square = max(1e-12, dot(open, normal));
  let halfSlope = ratio * dot(open, tube.wave);
  let freed = dot((beyond.free - tube.medium.free) * tube.wave, tube.wave);
  let cosBeyond2 = select(square * max(1.0 - ratio * ratio * (1.0 + freed), -1e30) + halfSlope * halfSlope, -1e6, square < 1e-6);

  let onward = normal * tube.shifts / cosine;
  let shifts = tube.shifts + outer(direction, onward);
  let hoop = face.hoop;
  let bends = face.bend * shifts;
  let normalTilts = bends - outer(normal, normal * bends);
  // At normal incidence s is taken round the axis, as grooves run.
  let across = cross(direction, normal);
  let spare = hoop - dot(hoop, direction) * direction;
  let s = normalize(select(across, spare, dot(across, across) < 1e-8));
  let fieldParts = vec4f(cross(s, direction) * tube.field, s * tube.field);
  let contact = Contact(normal, s, fieldParts, shifts, tube.tilts + outer(here.xyz, onward), normalTilts);

  let r = fresnel(ratio * ratio, ratio * ratio * cosine * cosine, 1.0, cosBeyond2);
  let passes = select(vec2f(), sqrt(max(vec2f(), 1.0 - powers(r))), cosBeyond2 > 0.0);
  var surface = Filmed(r, vec4f(passes.x, 0.0, passes.y, 0.0), 0.0);
  let thickness = face.film.x;
  let near = here.w * here.w;
  let far = there.w * there.w;
  let plate = face.plate;
  let farthestNormal2 = plate.y - near * (1.0 - cosine * cosine);
  let entersPlate = LAYERED && plate.x > 0.0 && !tube.inPlate && cosBeyond2 > 0.0 && farthestNormal2 > 0.0;
  if (LAYERED && (thickness > 0.0 || entersPlate)) {
    let layer = select(face.film, vec4f(plate.x, vec3f(far)), entersPlate);
    let last = select(vec2f(far, far * cosBeyond2), vec2f(plate.y, farthestNormal2), entersPlate);
    surface = throughFilm(layer, dot(s, hoop) * dot(s, hoop), near, near * cosine * cosine, last.x, last.y);
    // The path that a plate's coefficients leave out is the one that the tube now travels.
    surface.path = select(surface.path, 0.0, entersPlate);
  }
  if (tube.inPlate && cosBeyond2 > 0.0) {
    surface = Filmed(vec4f(), vec4f(1.0, 0.0, 1.0, 0.0), 0.0);
  }
  if (beyond.id == METAL_MEDIUM) {
    surface = Filmed(METAL, vec4f(), 0.0);
  }
  let cosBeyond = sqrt(max(cosBeyond2, 1e-12));
  var tubes = Split(
    turned(tube, contact, tube.medium, here, 1.0, 2.0 * cosine / max(1e-12, dot(tube.medium.free * normal, normal)), surface.reflects),
    turned(tube, contact, beyond, there, ratio, -(halfSlope + cosBeyond) / square, surface.passes));
  tubes.reflected.reflected = true;
  tubes.reflected.inPlate = false;
  tubes.transmitted.inPlate = entersPlate;
  // A film stands in the place of so much of the medium outside.
  tubes.reflected.path -= select(2.0 * thickness * cosine, 0.0, leaving) + 2.0 * face.bulge * here.w * cosine;
  tubes.transmitted.path += surface.path - thickness * select(cosine, cosBeyond, leaving) + face.bulge * (there.w * cosBeyond - here.w * cosine);
  return tubes;
}
