/** The wave on a chosen plane, in the viewer's worker. */

import { expect, test } from 'vitest';
import { driven, OUTLOOK, textsOf } from './support.js';

const WAVELENGTH = 0.0299792458;
/** A ball that is all but air, so that the wave is the dipole's own. */
const scene = (solver) => `frequency: 10 GHz
solver: ${solver}
fdtd: {accuracy: draft}
crossCheck: none
source: {type: dipole}
parts: [{type: ellipsoid, size: [60 mm, 60 mm, 60 mm], material: {permittivity: 1.001}, position: [0 mm, 0 mm, 60 mm]}]`;

/** Ex of a short dipole along x. */
function dipoleField(x, y, z) {
  const r = Math.hypot(x, y, z);
  const [kr, along] = [(2 * Math.PI * r) / WAVELENGTH, (x / r) ** 2];
  const [re, im] = [1 - along + (3 * along - 1) / kr ** 2, (3 * along - 1) / kr];
  return [(re * Math.cos(kr) + im * Math.sin(kr)) / r, (im * Math.cos(kr) - re * Math.sin(kr)) / r];
}

test.each(['fem', 'spherical'])("the wave across the beam is the dipole's closed form: %s", async (solver) => {
  const { workshop, answer } = driven();
  await answer(scene(solver), { view: 'field' });
  const answers = [];
  const moved = new Promise((resolve) =>
    workshop.listen(({ answer }) => answer && answers.push(answer) && answer.phase === 'final' && resolve(answer)),
  );
  workshop.show({ ...OUTLOOK, view: 'field', plane: { name: 'xy', turnDeg: 0, share: 0.25 } });
  const [plot] = (await moved).drawing.plots;
  expect([answers[0].phase, answers[0].drawing.intro]).toEqual(['adding', expect.stringContaining('is solved once')]);
  expect(plot.caption).toMatch(/field along x.*plane z = 45 mm/);
  expect(textsOf(plot)).toEqual(expect.arrayContaining(['x (mm)', 'y (mm)']));

  const { columns, re, im } = plot.wave;
  const rows = re.length / columns;
  const overlapFor = (cell) => {
    const sums = [0, 0, 0, 0];
    re.forEach((_, i) => {
      const [x, y] = [(i % columns) + 0.5 - columns / 2, Math.floor(i / columns) + 0.5 - rows / 2];
      const [a, b] = dipoleField(cell * x, cell * y, 0.045);
      [a * re[i] + b * im[i], a * im[i] - b * re[i], a * a + b * b, re[i] ** 2 + im[i] ** 2].forEach(
        (term, k) => (sums[k] += term),
      );
    });
    return Math.hypot(sums[0], sums[1]) / Math.sqrt(sums[2] * sums[3]);
  };
  // The window is centred on the axis, and its width is not sent to the page.
  const widths = Array.from({ length: 60 }, (_, i) => 0.06 + 0.002 * i);
  expect(Math.max(...widths.map((width) => overlapFor(width / columns)))).toBeGreaterThan(0.998);
});
