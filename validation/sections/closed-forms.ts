import type { Complex } from '../../engine/math/complex.js';
import { solve, solveBand } from '../scenes.js';
import { pair, type Section, table } from '../section.js';

const ohms = ({ re, im }: Complex): string => `${re.toFixed(1)} ${im < 0 ? '−' : '+'} j${Math.abs(im).toFixed(1)}`;

const COAT = { wireRadius: '0.47 mm', insulationRadius: '0.8 mm', insulation: { permittivity: 2.1 } };
const PROBE = { ...COAT, length: '31 mm', wireRadius: '0.25 mm', shaftRadius: '0.6 mm' };
const MUSCLE = { frequency: '915 MHz', medium: 'muscle' };
const dipole = (halfLength: string, rest: object): object => ({
  type: 'insulated-dipole',
  halfLength,
  ...COAT,
  ...rest,
});

const WIRES: Record<string, object> = {
  'Dipole in muscle, 915 MHz': { ...MUSCLE, source: dipole('31 mm', {}) },
  'Dipole in an air tube in a lake, 380 MHz': {
    frequency: '380 MHz',
    medium: { permittivity: 80, conductivity: '0.01 S/m' },
    source: dipole('150 mm', { wireRadius: '3.2 mm', insulationRadius: '12.7 mm', insulation: 'air' }),
  },
  'Dipole in a thick jacket, 2450 MHz †': {
    frequency: '2450 MHz',
    medium: 'muscle',
    source: dipole('25 mm', { wireRadius: '0.5 mm', insulationRadius: '6 mm' }),
  },
  'Needle in muscle, 915 MHz': { ...MUSCLE, source: { type: 'needle', ...PROBE } },
  'Sleeve in muscle, 915 MHz': {
    ...MUSCLE,
    source: { type: 'sleeve', ...PROBE, sleeveRadius: '0.85 mm', insulationRadius: '1.2 mm', sleeveLength: '50 mm' },
  },
};

/** Permittivity, and height in mm, each 14 mm across. */
const RESONATORS = [
  [9.8, 4],
  [9.8, 6],
  [9.8, 12],
  [38, 6],
];

export const closedForms: Section = {
  name: 'closed-forms',
  title: 'Eqs. 36 to 41 against the full-wave solver',
  async write(ledger) {
    const wires = [];
    for (const [name, scene] of Object.entries(WIRES)) {
      const [modelled, stepped] = [await solve('closed-form', scene), await solve('fdtd', scene)];
      const [a, b] = [modelled, stepped].map(({ metrics }) => metrics.inputImpedanceOhm!);
      const apart = (100 * Math.hypot(a.re - b.re, a.im - b.im)) / Math.hypot(b.re, b.im);
      wires.push([
        name,
        ohms(a),
        ohms(b),
        ledger.claim(name, apart < 25 || modelled.warnings.length > 0, apart.toFixed(0)),
      ]);
    }
    const resonators = [];
    for (const [permittivity, height] of RESONATORS) {
      const source = {
        type: 'dielectric-resonator',
        material: { permittivity },
        diameter: '14 mm',
        height: `${height} mm`,
      };
      const formula = (await solve('closed-form', { source })).metrics.resonanceHz!;
      const frequency = { from: `${0.85 * formula} Hz`, to: `${1.25 * formula} Hz`, points: 81 };
      const stepped = (await solveBand('fdtd', { frequency, source }))[0].metrics.resonanceHz ?? NaN;
      resonators.push([
        String(permittivity),
        String(height),
        pair(formula / 1e9, stepped / 1e9),
        (100 * (formula / stepped - 1)).toFixed(1),
      ]);
    }
    return {
      paragraphs: [
        'Input impedances in ohms. The line model leaves out the ends and the feed gap, which the full-wave solver has.',
        table(['Antenna', 'Eqs. 37 to 41', 'Full-wave', 'Apart, %'], wires),
        "† Outside the model's range, as its run warns.",
        'Eq. 36, with the peak of the full-wave input resistance in brackets, for cylinders 14 mm across on a finite ground.',
        table(['ε', 'Height, mm', 'Resonance, GHz', 'Eq. 36 is off by, %'], resonators),
      ],
    };
  },
};
