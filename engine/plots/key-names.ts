/** The words that people use for a scene's keys. */

/** Keys that do not become plain words when they are split at their capitals. A pair is a key within another. */
const WORDS: Record<string, string> = {
  'frequency.from': 'lowest',
  'frequency.to': 'highest',
  'frequency.points': 'number of points',
  'offset.0': 'offset in x',
  'offset.1': 'offset in y',
  'offset.2': 'offset along the axis',
  ...Object.fromEntries(
    ['x', 'y', 'z'].flatMap((axis, i) => [
      [`position.${i}`, `position in ${axis}`],
      [`size.${i}`, `size in ${axis}`],
      [`rotation.${axis}`, `rotation about ${axis}`],
    ]),
  ),
  'scan.theta': 'scan angle θ',
  'scan.phi': 'plane of scan φ',
  'band.0': 'bottom of the band',
  'band.1': 'top of the band',
  'zoning.minThickness': 'least thickness',
  a: 'profile constant a',
  b: 'profile constant b',
  q: 'exponent q',
  qE: 'exponent, E plane',
  qH: 'exponent, H plane',
  taper: 'edge taper',
  taperAngle: 'taper angle',
  gap: 'gap to the lens',
  shells: 'number of shells',
  rings: 'number of rings',
  levels: 'phase levels',
  minThickness: 'least thickness',
  minPermittivity: 'least permittivity',
  conductingCore: 'radius of the metal core',
  halfLength: 'arm length',
  z: 'place on the axis',
  from: 'start',
  to: 'end',
  set: 'pattern in the file',
  index: 'refractive index',
  linear: 'linear phase',
  quadratic: 'quadratic phase',
  cubic: 'cubic phase',
  patches: 'patch',
  errors: 'case',
};
/** They add nothing to the name of what lies within them. */
const SILENT = /^(material|element)$/;

export const isIndex = (step: string | undefined): boolean => /^\d+$/.test(step ?? '');
export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const known = (key: string): string | undefined => (Object.hasOwn(WORDS, key) ? WORDS[key] : undefined);

export function wordsFor(steps: string[]): string[] {
  if (!steps.length) return [];
  const [key, next, ...rest] = steps;
  const pair = known(`${key}.${next}`);
  if (pair) return [pair, ...wordsFor(rest)];
  const after = wordsFor(steps.slice(1));
  if (isIndex(key)) return [String(Number(key) + 1), ...after];
  if (SILENT.test(key)) return next && !isIndex(next) ? after : ['permittivity', ...after];
  const words = known(key) ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return [isIndex(next) ? words.replace(/(?<!s|u)s$/, '') : words, ...after];
}

/** A dotted key, as the title of an axis: "lens.layers.0.radius" is "Layer 1 radius". */
export function keyInWords(key: string): string {
  const [block, ...rest] = key.split('.');
  const words = wordsFor(rest).join(' ');
  const owner = { lens: 'lens', source: 'feed' }[block];
  if (!owner || !words) return capital(wordsFor([block, ...rest]).join(' '));
  // A lone word, such as "diameter", could be the lens's or the feed's.
  return capital(words.includes(' ') ? words : `${owner} ${words}`);
}
