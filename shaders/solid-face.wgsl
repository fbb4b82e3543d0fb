// A solid's surface where a tube meets it. Its counterpart, engine/solvers/ray/solids/face.ts, has the equations.

@group(0) @binding(8) var<storage, read> normals: array<Facet>;

const RIM = 2u;

fn faceOfFacet(at: u32, position: vec3f, heading: vec3f) -> Face {
  let facet = corners[at];
  let area = cross(facet.b.xyz, facet.c.xyz);
  let twice = length(area);
  let level = area / twice;
  let sides = mat2x3f(facet.b.xyz, facet.c.xyz);
  // The gradients of the second and third corners' weights.
  let slopes = mat2x3f(cross(facet.c.xyz, level), cross(level, facet.b.xyz)) * (1.0 / twice);
  let weights = (position - facet.a.xyz) * slopes;
  let own = normals[at];
  let turns = mat2x3f(own.b.xyz - own.a.xyz, own.c.xyz - own.a.xyz);
  let mean = own.a.xyz + turns * weights;
  let side = select(1.0, -1.0, dot(level, heading) > 0.0);
  let factor = side / max(1e-12, length(mean));
  let rises = transpose(turns) * sides;
  var face: Face;
  face.normal = side * level;
  face.hoop = facet.b.xyz;
  // A ray that grazes the facet may lie behind the smooth surface, and then takes the facet as it is.
  if (-factor * dot(mean, heading) > LEAST_SMOOTH_COSINE) {
    face.normal = factor * mean;
    face.bend = factor * turns * transpose(slopes);
    face.bulge = side * dot(weights, vec2f(rises[0].x, rises[1].y) - rises * weights) / 2.0;
  }
  return face;
}

// A matching layer covers an earlier body, but cuts into none of its own lens's.
fn isCoated(met: Crossing, within: Within) -> bool {
  if (!LAYERED || solids[met.solid].isFaceted != 0u) {
    return false;
  }
  let other = select(topOf(within), topOf(met.beyond), holds(within, met.solid));
  return parts[met.part].film.x > 0.0 && solids[other].group != solids[met.solid].group && solids[other].medium.id != METAL_MEDIUM;
}

fn isFelt(met: Crossing, within: Within) -> bool {
  let here = topOf(within);
  let there = topOf(met.beyond);
  return (HAS_SHEETS && solids[met.solid].isSheet != 0u) || solids[here].medium.id != solids[there].medium.id ||
    (here != there && isCoated(met, within));
}

// The first crossing along a line that a ray feels. `within` is brought up to just before it, or to the end of the line.
fn feltCrossing(origin: vec3f, direction: vec3f, within: ptr<function, Within>, limit: f32) -> Crossing {
  var passed = 0.0;
  var met: Crossing;
  for (var hidden = 0u; !lost; hidden++) {
    met = nextCrossing(origin + passed * direction, direction, *within, limit - passed);
    met.distance += passed;
    passed = met.distance;
    if (met.solid == 0u || isFelt(met, *within)) {
      break;
    }
    *within = met.beyond;
    lost = lost || hidden == MOST_HIDDEN;
  }
  return met;
}

struct Meeting {
  face: Face,
  role: u32,
  ofLens: bool,
}

fn meetingAt(met: Crossing, tube: Tube, within: Within) -> Meeting {
  let map = solids[met.solid].map;
  let position = vec4f(tube.position, 1.0) * map;
  let heading = normalize(vec4f(tube.direction, 0.0) * map);
  let leaving = holds(within, met.solid);
  let there = topOf(met.beyond);
  var face: Face;
  var role = FACE;
  if (HAS_FACETS && (!HAS_ROUND || solids[met.solid].isFaceted != 0u)) {
    face = faceOfFacet(met.part, position, heading);
  } else {
    face = faceOfPatch(met.part, position, leaving);
    role = parts[met.part].role;
    role = select(role, FACE, role == RIM && abs(heading.z) <= 0.5);
  }
  face.film = select(vec4f(0.0, 1.0, 1.0, 1.0), face.film * vec4f(solids[met.solid].unit, 1.0, 1.0, 1.0), isCoated(met, within));
  face.leaving = leaving;
  face.plate = vec2f(0.0, 1.0);
  face.beyond = solids[there].medium;
  var ofLens = (solids[topOf(within)].ofLens | solids[there].ofLens) != 0u;
  if (HAS_SHEETS && solids[met.solid].isSheet != 0u) {
    face.beyond = solids[met.solid].medium;
    ofLens = solids[met.solid].ofLens != 0u;
  }
  let back = mat3x3f(map[0].xyz, map[1].xyz, map[2].xyz);
  let gradient = back * face.normal;
  let per = 1.0 / length(gradient);
  face.normal = per * gradient;
  face.bend = per * back * face.bend * transpose(back);
  face.bulge *= per;
  face.hoop = normalize(back * face.hoop);
  return Meeting(face, role, ofLens);
}
