import { expect, test } from 'vitest';
import { bistaticFigure } from '../../engine/plots/figures/pattern.js';
import { heatingFigure } from '../../engine/plots/figures/insulated.js';
import { outputFiles } from '../../engine/report/outputs.js';
import { summaryText } from '../../engine/report/summary.js';

const runWith = (more) => ({
  frequencyHz: 1e10,
  solver: 'fem',
  solverReason: '',
  backend: { kind: 'cpu' },
  warnings: [],
  metrics: {},
  ...more,
});

const EFFICIENCY = {
  spillover: 1,
  absorption: 1,
  reflection: 0.78,
  polarization: 1,
  taper: 1,
  phase: 1,
  diffraction: 1.27,
};

test.each([
  [{ metrics: { returnLossDb: 40 }, convergence: { powerThreshold: 1e-4 } }, ['over 40.0 dB', 'rays.powerThreshold']],
  [
    { metrics: { apertureEfficiency: 7.49 }, lens: { diameterM: 0.015 } },
    ['749.00% (see the note)', '0.50 free-space'],
  ],
  [{ aperture: { pathErrorWavelengths: 0 } }, ['Path error by rays', 'that of the whole field']],
  [{ metrics: { highestSidelobeDb: { e: -24, h: -24 } } }, ['Highest sidelobe ahead', 'within 90° of the peak']],
  [{ efficiency: EFFICIENCY }, ['escapes from the rim']],
  [{ metrics: { monostaticRcsDbsm: 3 }, polarization: 'y' }, ['polarised along its own y']],
])('the terminal and the report say what %j covers', (figures, phrases) => {
  const result = { version: 1, runs: [runWith(figures)] };
  const report = outputFiles(result, '').find(({ name }) => name === 'report.html').text;
  for (const text of [summaryText(result).replace(/\s+/g, ' '), report])
    for (const phrase of phrases) expect(text).toContain(phrase);
});

test('figures that are plain get no remark', () => {
  const run = runWith({
    metrics: { returnLossDb: 24.4, apertureEfficiency: 0.8 },
    convergence: { powerThreshold: 1e-4 },
  });
  expect(summaryText({ version: 1, runs: [run] })).not.toMatch(/over|note/i);
});

test('an RCS plot names the polarisation, and a SAR map the strip that it leaves out', () => {
  const cut = { phiDeg: 0, thetaDeg: [-180, 0, 180], coDbsm: [0, 9, 0], crossDbsm: [-99, -99, -99] };
  expect(bistaticFigure(runWith({ bistatic: [cut], polarization: 'rhcp' })).title).toContain('RHCP');
  const absorptionMap = { zM: [0, 0.01], rhoM: [0.002, 0.004], powerWPerM3: [4, 3, 2, 1], bodies: [] };
  const { legend } = heatingFigure(runWith({ absorptionMap }));
  expect(legend.flat().map(({ text }) => text)).toContain('Not mapped');
});
