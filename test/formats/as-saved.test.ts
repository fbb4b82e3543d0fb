import { expect, it } from 'vitest';
import { parseScene, simulate } from '../../dist/node.js';
import { plainName } from '../../engine/formats/dxf/names.js';
import { decodeText } from '../../engine/formats/text.js';
import { expectNear } from '../support/near.js';

const steps = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
const feed = (path, text, keys = {}, frequency = '10 GHz') =>
  parseScene({ frequency, source: { type: 'file', path, ...keys } }, { load: () => text });
const solved = async (scene) => (await simulate(scene, { backend: 'cpu', cuts: false })).runs[0];
const outline = (text) =>
  parseScene(
    { frequency: '10 GHz', source: { type: 'huygens' }, lens: { type: 'outline', material: 'ptfe', outline: 'a.csv' } },
    { load: () => text },
  );

/** A field of cos³ about the azimuth `beam` on the horizon, polarised along z by Ludwig 3. Its directivity is 14. */
function sideways(thetas, phis, beam, levels) {
  const rows = phis.flatMap((phi) =>
    thetas.map((theta) => {
      const [t, p] = [theta, phi - beam].map((angle) => (angle * Math.PI) / 180);
      const along = Math.sin(t) * Math.cos(p);
      const size = Math.max(0, along) ** 3;
      const [eTheta, ePhi] = [Math.sin(t) + Math.cos(p), -Math.cos(t) * Math.sin(p)].map(
        (part) => size && (size * part) / (1 + along),
      );
      return [phi, theta, ...(levels ? [10 * Math.log10(14 * size ** 2 + 1e-12)] : [eTheta, 0, ePhi, 0])].join();
    }),
  );
  const columns = levels ? 'dB(GainTotal)' : 're(rETheta) [V],im(rETheta) [V],re(rEPhi) [V],im(rEPhi) [V]';
  return [`Phi [deg],Theta [deg],${columns}`, ...rows].join('\n');
}

it.each([
  ['the half round +x', '+x', sideways(steps(0, 180, 10), steps(-90, 90, 10), 0)],
  ['the half round +y, in levels', '+y', sideways(steps(0, 180, 10), steps(0, 180, 10), 90, true)],
  ['a belt', '-x', sideways(steps(15, 165, 5), steps(0, 350, 10), 180)],
  ['a window', '-y', sideways(steps(15, 165, 5), steps(195, 345, 5), 270)],
])('a table of %s is turned to its boresight', async (_, boresight, text) => {
  const { metrics, warnings } = await solved(feed('a.csv', text, { boresight }));
  expectNear(metrics.gainDbi, 10 * Math.log10(14), 0.02);
  expectNear(metrics.hpbwDeg.h, (2 * Math.acos(0.5 ** (1 / 6)) * 180) / Math.PI, 0.1);
  expect(warnings.at(-1)).toMatch(/stops at θ = (90|75)°/);
});

it('a table that has its boresight on its edge is refused', () => {
  const text = sideways(steps(0, 180, 10), steps(0, 180, 10), 0);
  expect(() => feed('a.csv', text, { boresight: '+x' })).toThrow(/φ from 0° to 180°.*all round its boresight/);
});

it("Feko's .sph has a fifth count, and its frequency", async () => {
  // The TM waves of degree 1 and order ±1, with opposite signs, are a short dipole along x.
  const dipole = (hertz, sign) =>
    `A title\nFilename: a.sph\n 4 8 1 1 1\n Frequency =   ${hertz} Hz\n${' 0.0E+00'.repeat(5)}\n${' 0.0E+00'.repeat(5)}\n \n \n` +
    ` 0 0.0\n 0 0 0 0\n 1 0.1E+01\n 0 0 ${sign}1.0E+000 0\n 0 0 1.0E+000 0\n`;
  const text = dipole('1.00000E+009', '-') + dipole('2.00000E+009', '');
  const runs = await Promise.all(['1 GHz', '2 GHz'].map((frequency) => solved(feed('a.sph', text, {}, frequency))));
  expect(runs.map(({ polarization }) => polarization)).toEqual(['x', 'y']);
  expectNear(runs[0].metrics.gainDbi, 10 * Math.log10(1.5), 1e-3);
});

it.each(['rho（mm），z（mm）', 'ρ【㎜】,z［mm］'])('an outline may be headed %s', (headings) => {
  const rows = '\n0,50\n30,50\n0,80';
  expect(outline(headings + rows)).toEqual(outline(`rho (mm),z (mm)${rows}`));
});

it('an empty column is refused by name, where it is needed', () => {
  expect(() => outline('rho (mm),z (mm)\n0,\n30,\n0,')).toThrow(/column "z \(mm\)" is empty/);
  const table = (headings, row) => [headings, ...steps(0, 180, 10).map(row)].join('\n');
  const planes = 'theta (deg),E (dB),H (dB)';
  expect(() =>
    feed(
      'a.csv',
      table(planes, (theta) => `${theta},${-theta / 9},`),
    ),
  ).toThrow(/"H \(dB\)" is empty/);
  expect(() =>
    feed(
      'a.csv',
      table(planes, (theta) => `,${-theta / 9},${-theta / 9}`),
    ),
  ).toThrow(/"theta \(deg\)" is empty/);
  expect(() =>
    feed(
      'a.csv',
      table(`${planes},E cross (dB)`, (theta) => `${theta},–${theta / 9},–${theta / 9},`),
    ),
  ).not.toThrow();
});

it('Windows-1252 keeps its dashes and quotes, and a drawing its code page', () => {
  expect(decodeText(Uint8Array.of(0x80, 0x93, 0x96, 0x97, 0x94, 0xb5, 0x9f))).toBe('€“–—”µŸ');
  expect(plainName(decodeText(Uint8Array.of(0xcb, 0xe8, 0xed, 0xe7, 0xe0)), '1251')).toBe('Линза');
  expect(plainName('\\M+1838C\\M+18393\\M+18359')).toBe('レンズ');
});

it("a row that starts with a spreadsheet's error is not passed over as a remark", () => {
  expect(() => outline('rho (mm),z (mm)\n0,50\n30,50\n#N/A,70\n0,80')).toThrow(/line 4: Column 1 holds "#N\/A"/);
});
