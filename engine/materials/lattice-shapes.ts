/** The periodic cells of the lattices that can be printed. Places are in cells. */

export const LATTICES = ['bars', 'gyroid'] as const;
export type LatticeKind = (typeof LATTICES)[number];

/** Of three square bars that cross, each a share `width` of the cell wide. */
export const fillOfBars = (width: number): number => width * width * (3 - 2 * width);
export const widthOfBars = (fill: number): number => 0.5 - Math.sin(Math.asin(1 - 2 * fill) / 3);

/** Schoen's gyroid is near the zeros of this function, which runs from −1.5 to 1.5. */
export function gyroid(...place: [x: number, y: number, z: number]): number {
  const [x, y, z] = place.map((part) => 2 * Math.PI * part);
  return Math.sin(x) * Math.cos(y) + Math.sin(y) * Math.cos(z) + Math.sin(z) * Math.cos(x);
}
