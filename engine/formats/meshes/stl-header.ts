/** How the STL files that we write begin. STL has no unit, so this is how they are known to be in millimetres. */
export const STL_HEADER = 'lenswave, millimetres';
