/** S as a Touchstone file, which wants each frequency once and in ascending order. */

import type { Complex } from '../math/complex.js';
import type { Network, Result, Run } from '../result.js';

/** Results from before `network` have only S11. */
const networkIn = ({
  network,
  metrics: { s11, referenceImpedanceOhm },
}: Run): Pick<Network, 'ports' | 's'> | undefined =>
  network ??
  (s11 && { ports: [{ name: '1', solved: true, referenceImpedanceOhm: referenceImpedanceOhm ?? null }], s: [[s11]] });

/** A line holds at most four entries. Two ports are written column by column, and more of them row by row. */
function linesOf(frequency: number, s: Complex[][]): string[] {
  const rows = s.length === 2 ? [[s[0][0], s[1][0], s[0][1], s[1][1]]] : s;
  return rows
    .flatMap((row) => row.flatMap((_, i) => (i % 4 ? [] : [row.slice(i, i + 4)])))
    .map((entries, i) => [i ? ' ' : frequency, ...entries.flatMap(({ re, im }) => [re, im])].join(' '));
}

/** A comment ends with its line, and the format is ASCII. */
const plain = (name: string): string => name.replace(/[^\x20-\x7e]/g, '?');

/** Version 1, or version 2 where the ports' impedances differ. A lone model feed has no port, and no file. */
export function touchstoneFile({ runs }: Result): { name: string; text: string } | undefined {
  const all = runs.flatMap((run) => {
    const network = networkIn(run);
    return network ? [[run.frequencyHz, network] as const] : [];
  });
  const ports = all[0]?.[1].ports ?? [];
  if (ports.length < 2 && !ports[0]?.solved) return undefined;
  const points = [...new Map(all.filter(([, { s }]) => s.length === ports.length))].sort(([a], [b]) => a - b);
  const references = ports.map(({ referenceImpedanceOhm }) => referenceImpedanceOhm ?? 1);
  const against = ({ solved, referenceImpedanceOhm }: Network['ports'][number]): string =>
    referenceImpedanceOhm
      ? ''
      : solved
        ? ", against the waveguide's own mode"
        : ', a model: only what comes by way of the bodies';
  const comments =
    ports.length === 1
      ? [`! S11 from lenswave${against(ports[0])}`]
      : [
          '! S-parameters from lenswave',
          ...ports.map((port, i) => `! Port ${i + 1}: ${plain(port.name)}${against(port)}`),
        ];
  const [options, data] = [
    `# Hz S RI R ${references[0]}`,
    points.flatMap(([frequency, { s }]) => linesOf(frequency, s)),
  ];
  const body = references.every((reference) => reference === references[0])
    ? [options, ...data]
    : [
        '[Version] 2.0',
        options,
        `[Number of Ports] ${ports.length}`,
        ...(ports.length === 2 ? ['[Two-Port Data Order] 21_12'] : []),
        `[Number of Frequencies] ${points.length}`,
        `[Reference] ${references.join(' ')}`,
        '[Network Data]',
        ...data,
        '[End]',
      ];
  return { name: `port.s${ports.length}p`, text: [...comments, ...body, ''].join('\n') };
}
