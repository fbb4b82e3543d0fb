/** Of a band, the first, middle and last runs are drawn. */
export const isDrawn = (index: number, count: number): boolean =>
  index === 0 || index === (count - 1) >> 1 || index === count - 1;
