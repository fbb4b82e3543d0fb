/** Which examples the gallery's search finds. */

/** Words that people look for and a scene may not use, by what its text says. */
const TOPICS: [sign: RegExp, words: string][] = [
  [/muscle|liver|skin|tissue|ablation/, 'medical biomedical body tissue implant hyperthermia heating sar'],
  [/^sources:/m, 'multibeam multiple beams switched'],
  [/scan:|offset:/, 'scanning steering squint'],
  [/77 ghz|radar chip/, 'automotive car radar'],
  [/plane-wave/, 'rcs radar cross-section scattering'],
  [/type: (window|dome)/, 'radome cover housing enclosure'],
  [/flat-grin|luneburg|eaton|fish-eye/, 'grin gradient graded index'],
  [/print/, '3d printing printer additive'],
  [/zoning|zone-plate|grooved/, 'fresnel zones zoning stepped'],
  [/resonator/, 'dra'],
  [/patch/, 'microstrip'],
  [/\b([3-9]\d|[12]\d\d|2[4-9]) ghz/, 'mmwave millimetre millimeter wave'],
  [/^optimize:/m, 'optimisation optimization optimise search'],
  [/^frequency: [[{]/m, 'broadband wideband bandwidth'],
  [/type: mesh/, 'cad stl obj 3mf step'],
  [/\bsea\b/, 'underwater submarine'],
];

/** Without the ending of a plural or a verb, so that "horns" finds "horn" and "zones" finds "zoning". */
const stemOf = (word: string): string => word.replace(/(?<=[a-z]{3})(ies|ing|es|ed)$|(?<=[a-z]{3})(?<!len|s)s$/, '');

const plain = (text: string): string => text.toLowerCase().replaceAll('-', '');

/** Whether every word of the query is in an example's text, file name, heading or topics. */
export function matches(query: string, example: { file: string; text: string; shelf: string }): boolean {
  const text = example.text.toLowerCase();
  const topics = TOPICS.filter(([sign]) => sign.test(text)).map(([, words]) => words);
  const all = plain([text, example.file, example.shelf, ...topics].join(' '));
  return plain(query)
    .replace(/(\d)([kmgt]hz)/g, '$1 $2')
    .split(/[\s,]+/)
    .every((word) => all.includes(stemOf(word)));
}
