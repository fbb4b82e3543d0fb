/** Seeded random antennas with no common axis, small enough for `fdtd-3d`. Each has at least the plane y = 0 as a mirror. */
import { hyperbolicMesh } from '../../bench/lens-mesh.js';
import { scaledTriangles } from '../../engine/geometry/shapes/triangles.js';
import { stlOf } from '../../engine/making/stl.js';
import { seeded } from '../../engine/math/random.js';
import { integers, linspace } from '../../engine/math/sampling.js';
import { gaussian, WAVELENGTH_M, waves } from '../scenes.js';

export interface SolidCase {
  /** Its seed and its number. */
  name: string;
  family: string;
  scene: object;
}

const rounded = (value: number): number => Number(value.toPrecision(4));
const lengths = (...values: number[]): string[] => values.map((value) => waves(rounded(value)));
const box = (size: number[], position: number[], material: unknown): object => ({
  type: 'box',
  size: lengths(...size),
  position: lengths(...position),
  material,
});

const files = new Map<string, Uint8Array>();

/** The mesh files that the cases name. */
export const loadFile = (name: string): Uint8Array => files.get(name)!;

function fileOf(name: string, content: Uint8Array): string {
  files.set(name, content);
  return name;
}

/** One antenna's draws. Lengths are in wavelengths. */
class Draw {
  readonly diameter: number;
  readonly focalLength: number;
  readonly material: { permittivity: number; lossTangent: number };

  constructor(private readonly uniform: () => number) {
    this.diameter = this.between(8, 13);
    this.focalLength = this.diameter * this.between(0.8, 1.3);
    this.material = {
      permittivity: this.between(2, 3.2),
      lossTangent: uniform() < 0.5 ? 0 : this.between(0.001, 0.01),
    };
  }

  between(from: number, to: number): number {
    return rounded(from + (to - from) * this.uniform());
  }

  source(width = this.diameter): object {
    const source = gaussian(this.between(8, 15), rounded((Math.atan(width / 2 / this.focalLength) * 180) / Math.PI));
    return { ...source, polarization: this.uniform() < 0.5 ? 'x' : 'y' };
  }

  lens(): object {
    const [diameter, focalLength] = lengths(this.diameter, this.focalLength);
    return {
      type: this.uniform() < 0.5 ? 'hyperbolic' : 'plano-convex',
      diameter,
      focalLength,
      material: this.material,
    };
  }

  /** How far a hyperbolic face lies behind its vertex. */
  sagAt(across: number): number {
    const index = Math.sqrt(this.material.permittivity);
    const [half, square] = [(index - 1) * this.focalLength, index ** 2 - 1];
    return (Math.sqrt(half ** 2 + square * across ** 2) - half) / square;
  }

  /** Just past either kind of lens. */
  get front(): number {
    return this.focalLength + this.diameter ** 2 / (8 * (Math.sqrt(this.material.permittivity) - 1) * this.focalLength);
  }
}

/** Boxes of vacuum that leave so much of x and of y. */
const cutsTo = (widths: number[], z: number): object[] =>
  widths.flatMap((width, axis) =>
    [-1, 1].map((side) => box([20, 20, 20].with(axis, 8), [0, 0, z].with(axis, side * (width / 2 + 4)), 'vacuum')),
  );

const FAMILIES: Record<string, (draw: Draw, name: string) => object> = {
  'Cut to a rectangle': (draw) => {
    const widths = [draw.between(0.7, 0.95), draw.between(0.5, 0.9)].map((share) => share * draw.diameter);
    return { lens: draw.lens(), parts: cutsTo(widths, draw.focalLength), source: draw.source(widths[0]) };
  },
  Ellipsoids: (draw) => {
    const { diameter, focalLength, material } = draw;
    const thickness =
      (draw.between(0.5, 0.8) * diameter ** 2) / (4 * (Math.sqrt(material.permittivity) - 1) * focalLength) / 2;
    const size = lengths(diameter, diameter * draw.between(0.7, 0.92), thickness);
    return {
      parts: [{ type: 'ellipsoid', size, position: lengths(0, 0, focalLength), material }],
      source: draw.source(0.75 * diameter),
    };
  },
  Cylindrical: (draw) => {
    const { diameter, focalLength, material } = draw;
    const outline = linspace(-diameter / 2, diameter / 2, 41).map((x) => lengths(x, draw.sagAt(x)));
    const [height] = lengths(diameter * draw.between(0.7, 1));
    const part = {
      type: 'extrusion',
      outline,
      height,
      position: lengths(0, 0, focalLength),
      rotation: { x: '90 deg' },
      material,
    };
    return { parts: [part], source: draw.source(0.8 * diameter) };
  },
  'Oval meshes': (draw, name) => {
    const { vertices, indices } = scaledTriangles(hyperbolicMesh(draw.diameter, 0.4), [1, draw.between(0.8, 0.95), 1]);
    const file = fileOf(
      `${name}.stl`,
      stlOf({ vertices: vertices.map((at) => 1e3 * WAVELENGTH_M * at), triangles: indices }),
    );
    return {
      parts: [{ type: 'mesh', file, unit: 'mm', material: { permittivity: 2.53 } }],
      source: draw.source(draw.focalLength),
    };
  },
  'Behind a wedge': (draw) => {
    const [half, rise] = [0.52 * draw.diameter, draw.between(0.05, 0.14) * draw.diameter];
    const outline = [lengths(-half, 0), lengths(half, 0), lengths(half, 0.15 + rise), lengths(-half, 0.15)];
    const [height] = lengths(2 * half);
    const wedge = {
      type: 'extrusion',
      outline,
      height,
      position: lengths(0, 0, draw.front + 0.2),
      rotation: { x: '90 deg' },
    };
    return {
      lens: draw.lens(),
      parts: [{ ...wedge, material: { permittivity: draw.between(2, 3) } }],
      source: draw.source(),
    };
  },
  'Behind a square cover': (draw) => {
    const [side, thickness] = [1.1 * draw.diameter, draw.between(0.1, 0.4)];
    const cover = box([side, side, thickness], [0, 0, draw.front + draw.between(0.4, 1)], {
      permittivity: draw.between(2, 4),
    });
    return { lens: draw.lens(), parts: [cover], source: draw.source() };
  },
  'Behind a metal bar': (draw) => ({
    lens: draw.lens(),
    parts: [box([draw.between(0.5, 1.5), draw.diameter, 0.25], [0, 0, draw.front + 0.4], 'metal')],
    source: draw.source(),
  }),
  'Luneburg lenses, cut': (draw) => {
    const diameter = draw.between(7, 9);
    return {
      lens: { type: 'luneburg', diameter: waves(diameter) },
      parts: cutsTo([2 * diameter, draw.between(0.55, 0.85) * diameter], 0).slice(2),
      source: gaussian(draw.between(8, 14), 55, draw.between(0.3, 0.7)),
    };
  },
};

export const solidCases = (seed: number, count: number): SolidCase[] =>
  integers(0, count - 1).map((i) => {
    const [[family, make], name] = [Object.entries(FAMILIES)[i % Object.keys(FAMILIES).length], `${seed}-${i}`];
    return { name, family, scene: make(new Draw(seeded(seed, i).uniform), name) };
  });
