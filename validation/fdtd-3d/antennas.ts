/** Seeded round antennas, turned at random. In a third of them the feed is also tilted against the bodies. */
import { seeded } from '../../engine/math/random.js';
import { gaussian, waves } from '../scenes.js';

const degrees = (angle: number): string => `${angle.toFixed(2)} deg`;

export function antennaOf(seed: number): object {
  const { uniform } = seeded(seed, 29);
  const between = (from: number, to: number): number => Number((from * (to / from) ** uniform()).toPrecision(4));
  const oneOf = <T>(...choices: T[]): T => choices[Math.floor(uniform() * choices.length)];
  const material = { permittivity: between(1.5, 4.5), lossTangent: oneOf(0, between(1e-3, 0.05)) };
  const [diameter, gap] = [between(2, 5), between(0.3, 1.5)];
  const focalLength = diameter * between(0.6, 1.1);
  const ring = (from: number, to: number, back: number, front: number): object => ({
    outline: [
      [from, back],
      [to, back],
      [to, front],
      [from, front],
    ].map((point) => point.map(waves)),
  });
  const conic = (type: string): object => ({
    type,
    diameter: waves(diameter),
    focalLength: waves(focalLength),
    material,
  });
  /** A ball's own origin is its centre, so it is drawn ahead of the feed. */
  const ball = (radius: number): object => ({
    outline: Array.from({ length: 61 }, (_, i) =>
      [
        i % 60 ? radius * Math.sin((Math.PI * i) / 60) : 0,
        diameter / 2 + gap - radius * Math.cos((Math.PI * i) / 60),
      ].map(waves),
    ),
  });
  const lens = oneOf<object[]>(
    [{ type: 'lens', lens: conic('hyperbolic') }],
    [{ type: 'lens', lens: { ...conic('elliptic'), focalLength: waves(1.4 * diameter) } }],
    [1, 0.7, 0.4].map((share) => ({
      ...ball((share * diameter) / 2),
      material: { permittivity: 2.05 - 0.8 * share ** 2 },
    })),
    [{ ...ring(0, diameter / 2, gap, gap + between(0.2, 1)), material }],
    [{ ...ring(0, between(0.15, 0.35), gap, gap + diameter), material }],
  );
  const [rim, front] = [diameter / 2 + 0.1, 1.6 * diameter + gap];
  const more = oneOf<object[]>(
    [],
    [],
    [{ ...ring(0, rim, front, front + between(0.05, 0.3)), material: { permittivity: between(2, 4) } }],
    [{ ...ring(rim, rim + between(0.3, 0.8), gap, gap + between(0.03, 0.3)), material: 'metal' }],
  );
  const feed = oneOf<object>(
    { type: oneOf('dipole', 'huygens') },
    { type: 'cos-q', q: between(1.5, 6) },
    { ...gaussian(between(8, 12), between(35, 60)), polarization: oneOf('x', 'y', 'rhcp') },
    gaussian(10, between(35, 60)),
  );
  const turn = [0, 1, 2].map(() => 360 * uniform() - 180);
  const rotationOf = (tilt: number): object => ({
    x: degrees(turn[0] + tilt),
    y: degrees(turn[1]),
    z: degrees(turn[2]),
  });
  return {
    parts: [...lens, ...more].map((part) => ({ ...part, rotation: rotationOf(0) })),
    source: { ...feed, rotation: rotationOf(oneOf(0, 0, between(4, 20))) },
  };
}
