/** Cures for a key that is spelt rightly but is another tool's word, or belongs at another level. */

import { didYouMean, listed, type Mapping } from '../../base/messages.js';
import { brief } from '../../base/units.js';

/** Each group of words, in lower case and without separators, and the keys that may be meant, likeliest first. */
const SYNONYMS: [words: RegExp, keys: string[]][] = [
  [/^(eps|epsilon|ε|e)r?$|^(dk|dielectricconstant|relativepermittivity)$/, ['permittivity']],
  [/^(n|index|refractiveindex|indexofrefraction)$/, ['index']],
  [/^(tand|tandelta|tanδ|df|loss|dissipationfactor)$/, ['lossTangent']],
  [/^(sigma|σ)$/, ['conductivity']],
  [/^(feed|feeds|excitation|antenna|horn|primary)$/, ['source']],
  [/^(f|f0|freq|frequencies)$/, ['frequency']],
  [/^(f|focus|focaldistance)$/, ['focalLength']],
  [/^(d|aperture)$/, ['diameter']],
  [/^(pol|polarisation)$/, ['polarization']],
  [/^(file|filename)$/, ['path']],
  [/^(background|surroundings)$/, ['medium']],
  [/^(layers|steps)$/, ['shells']],
  [/^(position|distance)$/, ['gap', 'offset']],
];

const plain = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '');

const meanings = (key: string): string[] => [
  key,
  ...SYNONYMS.flatMap(([words, keys]) => (words.test(plain(key)) ? keys : [])),
];

/** A material's properties, wherever they are written, with the user's own value. */
function materialHint(key: string, value: unknown, keys: readonly string[]): string | undefined {
  const meant = meanings(key);
  const given = (usual: number): number => (Number(value) > 0 ? Number(value) : usual);
  const holder = ['material', 'lens'].find((name) => keys.includes(name));
  const isIndex = meant.includes('index');
  const permittivity = isIndex ? brief(given(1.59) ** 2, 6) : given(2.53);
  const why = isIndex ? 'A material is given by its permittivity, the square of its refractive index. ' : '';
  if (isIndex && keys.includes('permittivity')) return `${why}Write "permittivity: ${permittivity}".`;
  if (!holder) return undefined;
  const where = holder === 'lens' ? " among the lens's keys" : '';
  if (isIndex || meant.includes('permittivity'))
    return `${why}Write "material: {permittivity: ${permittivity}}"${where}.`;
  if (meant.includes('lossTangent'))
    return `Loss belongs to the material: write "material: {permittivity: 2.53, lossTangent: ${given(0.001)}}"${where}.`;
  return undefined;
}

/** A radius for a diameter, or the reverse. */
function sizeHint(key: string, value: unknown, keys: readonly string[]): string | undefined {
  const [wanted, factor, share] =
    plain(key) === 'diameter' ? ['radius', 0.5, 'half the diameter'] : ['diameter', 2, 'twice the radius'];
  if (!/^(r|radius|diameter)$/.test(plain(key)) || !keys.includes(wanted) || keys.includes(plain(key)))
    return undefined;
  const [, size, unit] = /^(\d+\.?\d*)\s*([a-zµμλ]+)$/i.exec(String(value).slice(0, 40)) ?? [];
  return `Give "${wanted}", ${share}${size ? `, as in "${wanted}: ${brief(factor * Number(size), 10)} ${unit}"` : ''}.`;
}

const RADOME =
  'A radome is one more body: list it under "parts" at the top level, with "type: window" or "type: dome", or with a material and an outline.';

const PRINTED =
  'A graded lens has no one material. To print it in one that is thinned with air, add "printing: {material: pla, minFill: 10%}" at the top level. To build its shells from solid ones, list them under "materials".';

/** The cure for a key of `given` that is not among `keys`. */
export function unknownKeyCure(key: string, given: Mapping, keys: readonly string[]): string {
  const synonym = meanings(key).find((name) => keys.includes(name));
  const misplaced = keys.includes('lens') && /^(diameter|radius|material|focallength|shells)$/.test(plain(key));
  const graded = plain(key) === 'material' && keys.includes('shellRule');
  const hint =
    (graded ? PRINTED : undefined) ??
    (synonym && `Did you mean "${synonym}"?`) ??
    materialHint(key, given[key], keys) ??
    sizeHint(key, given[key], keys) ??
    (/^(radome|cover|housing)$/.test(plain(key)) ? RADOME : undefined) ??
    (misplaced ? 'Indent it under "lens", where a size is given as "diameter".' : undefined) ??
    (meanings(key).includes('source') && keys.includes('type') ? 'The feed is "source", at the top level.' : undefined);
  return `${hint ? `${hint} ` : didYouMean(key, keys)}The keys that belong here are ${listed(keys, 'and')}.`;
}
