/** Constants that the f64 tracer and the shaders share. Each export is declared in WGSL under the same name. */

/** Rays more oblique than this to the axis do not count as reaching the aperture. */
export const LEAST_APERTURE_COSINE = 0.1;
/** Whatever is still bouncing after this many legs, or does not fit on the stack, counts as unresolved. */
export const MOST_LEGS = 200;
export const STACK_DEPTH = 8;
/** A tube that grazes the Huygens surface is given no more area than at this cosine. */
export const LEAST_HULL_COSINE = 0.02;
/** A tube that skims a wall spreads without bound. It is held at this, long after it has ceased to radiate. */
export const WIDEST_SPREAD = 1e8;

/** Pieces of surface overlap by this share of their body's size, so that no ray slips between two in f32. */
export const SLACK = 2e-6;

export const MOST_SPHERE_BOUNCES = 64;

/** The ids of two media of the revolved tracer: a perfect conductor, and whichever a ray is in when it meets a metal sheet. */
export const METAL_MEDIUM = 2;
export const ANY_MEDIUM = 3;
/** The pairs of numbers before a graded medium's control values. */
export const GRID_HEADER = 4;
/** A ray that has met no surface after this many steps through a graded medium is trapped in it. */
export const MOST_STEPS = 600;

/** The pairs of numbers before a solid's grid: the medium's own frame, and whether it is graded in x, y and z. */
export const GRID_FRAME = 7;
/** The same as GRID_HEADER, for a medium that is. */
export const VOXEL_HEADER = 5;
/** The last step to a solid's surface is no longer than this share of a whole one, so that its chord is as good as its arc. */
export const LAST_STEP = 0.125;
/** A sheet is met from either side, so it is looked for only from so many slacks on. */
export const SHEET_LEAD = 4;
/** A ray that meets a mesh's smooth surface more obliquely takes its flat facet. */
export const LEAST_SMOOTH_COSINE = 1e-3;
/** A ray that has crossed so many hidden surfaces on one leg is given up. */
export const MOST_HIDDEN = 2000;

/** A partial wave that has fallen by this many nepers on its way in is taken to go no deeper: e⁻¹⁴ of it would return. */
export const DEEPEST_NEPERS = 7;
/** Rays hold where the index changes by less than this share in a radian of phase. */
export const STEEPEST_GRADIENT = 0.05;
