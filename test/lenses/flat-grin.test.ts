import { describe, expect, it } from 'vitest';
import { extentOf, mappedBody } from '../../engine/geometry/revolved/body.js';
import { permittivityAt } from '../../engine/geometry/medium.js';
import { bodiesInSection } from '../../engine/geometry/section.js';
import { collimatingProfile } from '../../engine/lenses/flat-profile.js';
import { designedBodies } from '../../engine/making/designed.js';
import { seeded } from '../../engine/math/random.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { expectNear } from '../support/near.js';
import { gaussian, sceneOf } from '../support/scenes.js';

const scene = (keys) =>
  sceneOf({
    lens: { type: 'flat-grin', diameter: '0.4 m', thickness: '0.12 m', focalLength: '0.3 m', ...keys },
    source: gaussian(10, 30),
  });
const build = (keys, deviation?) => buildRevolved({ ...scene(keys), deviation }, 1e10);
const material = { permittivity: 2.7, lossTangent: 0.01 };
const at = ({ medium }, rho, z = 0.35) => permittivityAt(medium, [rho, z]);

/** The optical path from the focus to the exit face, and the sine of the ray's angle there, by small leapfrog steps. */
function traced(permittivity, { thickness, focalLength }, angle) {
  let [rho, p, path] = [focalLength * Math.tan(angle), Math.sin(angle), focalLength / Math.cos(angle)];
  const [beta, h, d] = [Math.sqrt(permittivity(rho) - p * p), thickness / 1000, 1e-5];
  for (let step = 0; step < 1000; step++) {
    rho += (h * p) / (2 * beta);
    p += (h * (permittivity(rho + d) - permittivity(rho - d))) / (4 * d * beta);
    path += (h * permittivity(rho)) / beta;
    rho += (h * p) / (2 * beta);
  }
  return { rho, p, path };
}

describe('a designed flat lens', () => {
  it('gives every ray the same path and sends it along the axis, however thick it is', () => {
    const { uniform } = seeded(14);
    for (let i = 0; i < 12; i++) {
      const disc = { radius: 1, thickness: 0.2 * 15 ** uniform(), focalLength: 0.15 * 25 ** uniform() };
      const most = 1.5 * 8 ** uniform();
      const { permittivityAt, reach } = collimatingProfile(disc, most, 1);
      const widest = Math.atan(reach / disc.focalLength);
      const rays = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => traced(permittivityAt, disc, share * widest));
      const within = rays.filter(({ rho, p }) => rho < 0.99 * reach || Math.abs(p) < 1e-3);
      expect(within.length).toBeGreaterThan(1);
      for (const { p, path } of within) {
        expectNear(p, 0, 1e-3);
        expectNear(path, disc.focalLength + Math.sqrt(most) * disc.thickness, 1e-4);
      }
    }
  });

  it("tends to the thin lens's formula, and to Mikaelian's n₀·sech(πρ/2t) with the focus at its face", () => {
    const thin = collimatingProfile({ radius: 1, thickness: 0.02, focalLength: 50 }, 4, 1);
    expectNear(Math.sqrt(thin.permittivityAt(1)), 2 - (Math.hypot(50, 1) - 50) / 0.02, 1e-3);
    const thick = collimatingProfile({ radius: 1, thickness: 2, focalLength: 1e-4 }, 1.69, 1);
    expectNear(Math.sqrt(thick.permittivityAt(0.8)), 1.3 / Math.cosh(0.2 * Math.PI), 1e-3);
  });

  it('is thinned with air, which has no loss', () => {
    const [body] = build({ material }).bodies;
    expectNear(at(body, 0).re, 2.7, 1e-4);
    const { re, im } = at(body, 0.19);
    expectNear(im, (-0.027 * (re - 1)) / 1.7, 1e-9);
  });

  it('warns when its material falls short, and refuses when by far', () => {
    expect(build({ material }).warnings).toEqual([]);
    const short = build({ material, thickness: '0.07 m', minPermittivity: 1.2, rings: 10 });
    expect(short.warnings.join()).toMatch(/collimate only the middle .* thick/);
    expectNear(short.bodies[9].medium.permittivity.re, 1.2, 1e-12);
    expect(() => build({ material, thickness: '0.01 m' })).toThrow(/lens.thickness: .*collimate only/);
    expect(() => build({ material: { permittivity: 1 } })).toThrow(/nothing to grade/);
  });

  it('is drawn in shades, and exported only in rings', () => {
    const shades = bodiesInSection(build({ material }).bodies).map(({ permittivity }) => permittivity);
    expect(new Set(shades).size).toBe(40);
    expect(() => designedBodies(scene({ material }))).toThrow(/rings: /);
    expect(designedBodies(scene({ material, rings: 5 }))).toHaveLength(5);
  });

  it('carries its profile with it when it is moved or turned round', () => {
    const table = Array.from({ length: 20 }, (_, j) => [2 + j / 20, 1.5, 1.2]);
    const [body] = build({ permittivity: table }).lens.continuous;
    expectNear(at(mappedBody(body, [2, -1], 1), 0.1, 1 - 0.33).re, at(body, 0.05, 0.33).re, 1e-12);
  });
});

describe('a flat lens from a table', () => {
  const permittivity = [
    [2, 2, 1.5],
    [2.5, 2, 1],
  ];

  it('is one body a cell, row by row from the entry face and from the axis out', () => {
    const { bodies } = build({ permittivity, lossTangent: 0.01 });
    expect(bodies.map(({ medium }) => medium.permittivity.re)).toEqual(permittivity.flat());
    expectNear(bodies[3].medium.permittivity.im, -0.025, 1e-12);
    const { rhoMin, rhoMax, zMin, zMax } = extentOf([bodies[5]]);
    [0.4 / 3, 0.2, 0.36, 0.42].forEach((wanted, i) => expectNear([rhoMin, rhoMax, zMin, zMax][i], wanted, 1e-12));
  });

  it('has a smooth stand-in that follows the curve it was cut from', () => {
    const curve = (rho) => 2.6 - 30 * rho * rho;
    const row = Array.from({ length: 50 }, (_, i) => Number(curve(0.004 * (i + 0.5)).toFixed(2)));
    const { continuous } = build({ permittivity: [row, row] }).lens;
    expect(continuous).toHaveLength(1);
    for (const rho of [0, 0.05, 0.12, 0.2]) expectNear(at(continuous[0], rho).re, curve(rho), 0.012);
  });

  it('is scattered as one material: air stays air, and the stand-in follows', () => {
    const [nominal, made] = [undefined, { seed: 3, permittivity: 0.05, thickness: 0.002 }].map((deviation) =>
      build({ permittivity }, deviation),
    );
    const excess = ({ bodies }, i) => bodies[i].medium.permittivity.re - 1;
    const factor = excess(made, 3) / excess(nominal, 3);
    expect(Math.abs(factor - 1)).toBeGreaterThan(1e-3);
    permittivity.flat().forEach((_, i) => expectNear(excess(made, i), factor * excess(nominal, i), 1e-12));
    const smooth = ({ lens }) => at(lens.continuous[0], 0.1).re - 1;
    expectNear(smooth(made), factor * smooth(nominal), 1e-12);
    expect(extentOf(made.lens.continuous)).toEqual(extentOf(made.bodies));
  });

  it.each([
    [{ permittivity: [[2, 1.5], [2]] }, /permittivity.1: This layer has 1/],
    [{ permittivity: Array(101).fill(Array(100).fill(2)) }, /10100 cells/],
    [{ permittivity, rings: 3 }, /rings does not apply/],
    [{ material, lossTangent: 0.1 }, /its own loss/],
    [{}, /neither a material nor a table/],
  ])('refuses bad keys (%#)', (keys, words) => expect(() => scene(keys)).toThrow(words));
});
