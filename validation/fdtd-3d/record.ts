/** Where a whole survey leaves its outcome, for the validation page. */
export const RECORD = 'validation/fdtd-3d/antennas.json';

/** The first and last seeds of a whole survey. The error bar was chosen on others. */
export const FRESH: [number, number] = [1001, 1100];
