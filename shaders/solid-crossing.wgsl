// The next place where a ray enters or leaves a solid. The counterpart of engine/solvers/ray/solids/crossing.ts.

struct Solid {
  // A point p of the model is at (p, 1)·map in the form.
  map: mat3x4f,
  medium: Medium,
  unit: f32,
  // Its patches, or the nodes of its triangles.
  first: u32,
  end: u32,
  firstFacet: u32,
  group: u32,
  extent: f32,
  isFaceted: u32,
  isSheet: u32,
  ofLens: u32,
}

// As solids/tree.ts lays them out, with nodes counted from the tree's root. In the bodies' tree, an item is a solid's number.
struct Node {
  box0: u32,
  box1: u32,
  box2: u32,
  link: u32,
  cone: u32,
}

// As FacetedForm in solids/forms.ts describes them.
struct Facet {
  a: vec4f,
  b: vec4f,
  c: vec4f,
}

struct Lens {
  // The columns of each are its axes.
  coneAxes: mat3x3f,
  feedAxes: mat3x3f,
  apertureAxes: mat3x3f,
  apertureOrigin: vec3f,
  cone: f32,
  source: vec3f,
  sourceIndex: f32,
  sourceMedium: Medium,
  withinLow: vec4u,
  withinHigh: vec4u,
  slack: f32,
  overhang: f32,
  huygensSlack: f32,
  huygensPatches: u32,
  bodyNodes: u32,
  extent: f32,
}

@group(0) @binding(3) var<uniform> lens: Lens;
@group(0) @binding(5) var<storage, read> solids: array<Solid>;
@group(0) @binding(6) var<storage, read> nodes: array<Node>;
@group(0) @binding(7) var<storage, read> corners: array<Facet>;

// The numbers of the solids that hold a point, two to a word, and 0 in the places that are free. Unless the model is
// DEEP, only the lower halves of `low` are used.
struct Within {
  low: vec4u,
  high: vec4u,
}

// Set once a ray has been in more solids than there is room for, or has been given up.
var<private> lost: bool;

fn holds(within: Within, solid: u32) -> bool {
  if (!DEEP) {
    return any(within.low == vec4(solid));
  }
  let own = vec4(solid);
  return any(((within.low & vec4(65535u)) == own) | ((within.low >> vec4(16u)) == own) |
    ((within.high & vec4(65535u)) == own) | ((within.high >> vec4(16u)) == own));
}

fn topOf(within: Within) -> u32 {
  var most = within.low;
  if (DEEP) {
    most = max(max(most & vec4(65535u), most >> vec4(16u)), max(within.high & vec4(65535u), within.high >> vec4(16u)));
  }
  return max(max(most.x, most.y), max(most.z, most.w));
}

// `solid` in the first place that has `sought`, if none has been found yet, and 0 in the others.
fn firstPlace(places: vec4u, sought: u32, solid: u32, found: ptr<function, bool>) -> vec4u {
  let has = places == vec4(sought);
  let first = has & !vec4(*found, *found || has.x, *found || any(has.xy), *found || any(has.xyz));
  *found = *found || any(has);
  return select(vec4u(), vec4(solid), first);
}

fn toggled(start: Within, solid: u32) -> Within {
  let sought = select(0u, solid, holds(start, solid));
  var within = start;
  var found = false;
  within.low ^= firstPlace(start.low & vec4(65535u), sought, solid, &found);
  if (DEEP) {
    within.low ^= firstPlace(start.low >> vec4(16u), sought, solid, &found) << vec4(16u);
    within.high ^= firstPlace(start.high & vec4(65535u), sought, solid, &found);
    within.high ^= firstPlace(start.high >> vec4(16u), sought, solid, &found) << vec4(16u);
  }
  lost = lost || !found;
  return within;
}

// All the surfaces that a ray crosses at one point.
struct Crossing {
  distance: f32,
  // The latest of their solids, or 0 if there is none, and the patch or the triangle that is met of it.
  solid: u32,
  part: u32,
  beyond: Within,
}

fn inversesOf(direction: vec3f) -> vec3f {
  return 1.0 / select(direction, vec3(1e-12), abs(direction) < vec3(1e-12));
}

// `origin` and `per` are in the tree's own unit, and `facing` is the ray's direction times the side that counts.
fn meetsNode(node: Node, origin: vec3f, per: vec3f, facing: vec3f, start: f32, limit: f32) -> bool {
  let middle = unpack2x16snorm(node.box1);
  let a = (vec3f(unpack2x16snorm(node.box0), middle.x) - origin) * per;
  let b = (vec3f(middle.y, unpack2x16snorm(node.box2)) - origin) * per;
  let enters = min(a, b);
  let leaves = max(a, b);
  let cone = unpack4x8snorm(node.cone);
  return (max(max(enters.x, enters.y), max(enters.z, start)) <= min(min(leaves.x, leaves.y), min(leaves.z, limit))) &
    (dot(facing, cone.xyz) < cone.w);
}

// `side` is 1 for a way in, −1 for a way out, and 0 for either. Leaves are put off until the walk comes to one, so that
// neighbouring rays test their triangles in step.
fn nearestFacet(solid: u32, origin: vec3f, direction: vec3f, side: f32, limit: f32) -> Hit {
  let extent = solids[solid].extent;
  let per = extent * inversesOf(direction);
  let scaled = origin / extent;
  let root = solids[solid].first;
  let end = solids[solid].end;
  let firstFacet = solids[solid].firstFacet;
  var hit = Hit(0u, limit);
  var i = root;
  while (i < end && visits < MOST_VISITS) {
    var items = 0u;
    for (; items == 0u && i < end && visits < MOST_VISITS; visits++) {
      let node = nodes[i];
      let meets = meetsNode(node, scaled, per, side * direction, 0.0, hit.distance);
      let isLeaf = (node.link & 3u) != 0u;
      items = select(0u, node.link, meets & isLeaf);
      i = select(root + (node.link >> 2u), i + 1u, meets | isLeaf);
    }
    for (var k = 0u; k < (items & 3u); k++) {
      let at = firstFacet + (items >> 2u) + k;
      let facet = corners[at];
      let p = cross(direction, facet.c.xyz);
      let facing = dot(facet.b.xyz, p);
      let apart = origin - facet.a.xyz;
      let q = cross(apart, facet.b.xyz);
      let found = vec3f(dot(apart, p), dot(direction, q), dot(facet.c.xyz, q)) / select(facing, 1.0, facing == 0.0);
      let isWithin = all(vec3f(1.0 - found.x - found.y, found.xy) >= -vec3f(facet.a.w, facet.b.w, facet.c.w));
      if (isWithin && facing != 0.0 && side * facing >= 0.0 && found.z >= 0.0 && found.z < hit.distance) {
        hit = Hit(at, found.z);
      }
      visits++;
    }
  }
  return Hit(hit.part, select(hit.distance, NOWHERE, hit.distance >= limit));
}

// How far to one solid's surface, between two distances.
fn hitOn(solid: u32, origin: vec3f, direction: vec3f, isIn: bool, isSheet: bool, after: f32, limit: f32) -> Hit {
  let map = solids[solid].map;
  let stretched = vec4f(direction, 0.0) * map;
  let scale = length(stretched);
  let heading = stretched / scale;
  let far = vec4f(origin, 1.0) * map;
  // Starting from just before the form keeps the digits that a distant source would cost.
  let lead = max(after * scale, -dot(far, heading) - 1.01);
  let start = far + lead * heading;
  let room = min(4.0, limit * scale - lead);
  var hit: Hit;
  if (HAS_FACETS && (!HAS_ROUND || solids[solid].isFaceted != 0u)) {
    hit = nearestFacet(solid, start, heading, select(select(1.0, -1.0, isIn), 0.0, isSheet), room);
  } else {
    let end = solids[solid].end;
    hit = nearestPatch(vec3u(solids[solid].first, end, end), start, heading, select(AMBIENT, METAL_MEDIUM, isIn), SLACK, room);
  }
  return Hit(hit.part, select((lead + hit.distance) / scale, NOWHERE, hit.distance >= NOWHERE));
}

fn nextCrossing(origin: vec3f, direction: vec3f, within: Within, limit: f32) -> Crossing {
  let top = topOf(within);
  let cutUpTo = select(0u, top, HAS_SHEETS && solids[top].medium.id == AMBIENT);
  let per = lens.extent * inversesOf(direction);
  var found = Crossing(limit, 0u, 0u, within);
  var sheet = found;
  var reach = limit;
  var i = 0u;
  while (i < lens.bodyNodes && visits < MOST_VISITS) {
    var solid = 0u;
    for (; solid == 0u && i < lens.bodyNodes && visits < MOST_VISITS; visits++) {
      let node = nodes[i];
      let meets = meetsNode(node, origin / lens.extent, per, vec3f(), -lens.slack, reach);
      let isLeaf = (node.link & 3u) != 0u;
      solid = select(0u, node.link >> 2u, meets & isLeaf);
      i = select(node.link >> 2u, i + 1u, meets | isLeaf);
    }
    let isSheet = HAS_SHEETS && solids[solid].isSheet != 0u;
    if (solid == 0u || (isSheet && solid < cutUpTo)) {
      continue;
    }
    let hit = hitOn(solid, origin, direction, holds(within, solid), isSheet, select(-1.0, SHEET_LEAD, isSheet) * lens.slack, reach);
    if (hit.distance >= reach) {
      continue;
    }
    reach = min(reach, hit.distance + lens.slack);
    if (isSheet) {
      sheet = Crossing(hit.distance, solid, hit.part, within);
      continue;
    }
    if (found.solid == 0u || hit.distance < found.distance - lens.slack) {
      found = Crossing(hit.distance, 0u, 0u, within);
    }
    found.beyond = toggled(found.beyond, solid);
    if (solid > found.solid) {
      found.solid = solid;
      found.part = hit.part;
    }
  }
  lost = lost || visits >= MOST_VISITS;
  if (HAS_SHEETS && sheet.solid != 0u && sheet.distance <= found.distance + lens.slack) {
    return sheet;
  }
  return found;
}
