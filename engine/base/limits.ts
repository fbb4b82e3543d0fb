/** The largest input that is accepted. Each is well above real use, and docs/scene.md lists them. */
export const LIMITS = {
  sceneBytes: 1_000_000,
  frequencies: 2001,
  layers: 5000,
  zones: 1000,
  /** Of a file that a scene names. */
  fileBytes: 100_000_000,
  /** Of a mesh file, and of what it unzips to. */
  meshBytes: 600_000_000,
  meshTriangles: 4_000_000,
  /** Its solids and cavities together. */
  meshShells: 20_000,
  /** For a CAD library to read one STEP file, or to join and cut meshes. */
  cadSeconds: 300,
  /** Of repeated parts, in a whole scene. */
  copies: 20_000,
  /** In a table of permittivities. */
  tableValues: 1_000_000,
  outlinePoints: 20_000,
  regions: 50,
  /** In `sources`, or in an array. */
  feeds: 100,
  /** In all the arrays of `sources` together. */
  feedsInAll: 1000,
  /** Between an array's furthest elements. */
  arraySpanWavelengths: 100,
  /** From the antenna to the edge of a field map, and to a probe. */
  mapWavelengths: 3000,
  probeWavelengths: 200_000,
  /** The probes' points times the distance of the furthest. */
  probePointWavelengths: 200_000_000,
  probePoints: 100_000,
  /** Probe points times the runs of a band or a sweep. */
  readings: 1_000_000,
  /** Feeds times the runs of a band, a sweep or a tolerance study. */
  solutions: 100_000,
  /** Of one design in a search: the combinations of `over`, times the frequencies. */
  designRuns: 2001,
  /** Of a whole search: those runs times the feeds and the evaluations. */
  searchSolutions: 2_000_000,
  /** Of a flat graded lens: its rings times its layers. */
  lensCells: 10_000,
  /** Of the full-wave solver: its grid, and its cells times its likely steps. */
  cells: 4_000_000,
  cellUpdates: 1_000_000_000_000,
  exportedBodies: 200,
  latticeTriangles: 8_000_000,
  rays: 200_000_000,
  cuts: 72,
  /** Over all the cuts of a result. */
  cutPoints: 10_000_000,
  patternSamples: 2_000_000,
  /** Of the spherical waves in a .sph file, and of any file's pattern round its axis. */
  waveDegree: 500,
  azimuthalOrder: 180,
  /** In a DXF file, with its blocks inserted. */
  drawnEntities: 100_000,
  nesting: 32,
  evaluations: 100_000,
  /** Of a search by gradients, and of one by evolution. */
  searchedKeys: 10_000,
  evolvedKeys: 100,
  /** Of each face of a free-form lens. */
  controlPoints: 200,
  /** Across the lens and its source together, for the ray solver. */
  raySpanWavelengths: 4000,
  /** Across bodies that have no common axis, for the same. Long, narrow ones are measured across their length. */
  raySolidWavelengths: 400,
  /** Of a feed from the axis of a shaped lens. */
  offsetWavelengths: 100,
  sphereKa: 20_000,
  /** Of a search for resonant modes: those that are listed, those that are drawn, and the ratio of its band's ends. */
  modes: 500,
  drawnModes: 40,
  modeBand: 100,
  sweepPoints: 10_000,
  /** Across an open waveguide. */
  apertureWavelengths: 20,
} as const;
