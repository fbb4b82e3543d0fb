import type { Result } from '../result.js';

/** S11 as a one-port Touchstone 1 file, which wants each frequency once and in ascending order. */
export function touchstoneText({ runs }: Result): string | undefined {
  const points = new Map(
    runs.flatMap(({ frequencyHz, metrics: { s11 } }) => (s11 ? [[frequencyHz, s11] as const] : [])),
  );
  if (!points.size) return undefined;
  const reference = runs[0].metrics.referenceImpedanceOhm;
  return [
    `! S11 from lenswave${reference ? '' : ", against the waveguide's own mode"}`,
    `# Hz S RI R ${reference ?? 1}`,
    ...[...points].sort(([a], [b]) => a - b).map(([frequency, { re, im }]) => `${frequency} ${re} ${im}`),
    '',
  ].join('\n');
}
