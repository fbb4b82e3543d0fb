// A tube at a surface of normal N:
//
//   d' = mu * d + gamma * N (Snell), and tilt' = mu * tilt + gamma * dN + dgamma * N
//
// Its counterpart, engine/solvers/ray/revolved/split.ts, has the equations in full.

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
  let rho = length(tube.position.xy);
  let radial = select(vec3f(1.0, 0.0, 0.0), vec3f(tube.position.xy, 0.0) / max(rho, 1e-9), rho > 1e-9);
  let hoop = vec3f(-radial.y, radial.x, 0.0);
  let bends = unit * (mat2x3f(curvature * shifts[0], curvature * shifts[1]) + outer(radial, part.crest * (radial * shifts)));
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
  let thickness = part.film.x;
  let near = here.w * here.w;
  let far = there.w * there.w;
  let plate = select(part.plates.xy, part.plates.zw, leaving);
  let farthestNormal2 = plate.y - near * (1.0 - cosine * cosine);
  let entersPlate = LAYERED && plate.x > 0.0 && !tube.inPlate && cosBeyond2 > 0.0 && farthestNormal2 > 0.0;
  if (LAYERED && (thickness > 0.0 || entersPlate)) {
    let layer = select(part.film, vec4f(plate.x, vec3f(far)), entersPlate);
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
  tubes.reflected.path -= select(2.0 * thickness * cosine, 0.0, leaving);
  tubes.transmitted.path += surface.path - thickness * select(cosine, cosBeyond, leaving);
  return tubes;
}
