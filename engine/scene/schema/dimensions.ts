import { brief, describeFrequency, toDegrees, toRadians } from '../../base/units.js';

export interface Unit {
  /** The first is the one that messages use. */
  spellings: readonly string[];
  toSi: (value: number) => number;
}

/** A kind of quantity, and the units in which a scene may give it. */
export interface Dimension {
  /** With its article. */
  noun: string;
  units: readonly Unit[];
  /** Suggested for a bare number. */
  usual: string;
  /** What a bare number likely stands for, where its size tells. */
  likely?: (bare: number) => string | undefined;
  /** Spellings in which m and M could be milli or mega. */
  ambiguous?: { spelling: RegExp; problem: string; cure: string };
  describe: (si: number) => string;
}

/** Rounded to 15 digits, so that 8.2 GHz is 8200000000 Hz exactly. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

const unit = (size: number, ...spellings: string[]): Unit => ({ spellings, toSi: (value) => tidy(value * size) });

/** It has no size until the design frequency is known. */
export const LAMBDA = unit(1, 'lambda', 'λ');

export const LENGTH: Dimension = {
  noun: 'a length',
  units: [
    unit(1e-3, 'mm'),
    unit(1e-2, 'cm'),
    unit(1, 'm'),
    unit(1e3, 'km'),
    // The micro sign and the Greek letter look alike and are different characters.
    unit(1e-6, 'um', '\u00b5m', '\u03bcm'),
    unit(0.0254, 'in', 'inch', 'inches', '"', '″', '”'),
    unit(2.54e-5, 'mil'),
    unit(0.3048, 'ft'),
    LAMBDA,
  ],
  usual: 'mm',
  ambiguous: {
    spelling: /^Mm$/,
    problem: 'could mean megametres or millimetres',
    cure: 'Write "mm" for millimetres.',
  },
  describe: (si) => (Math.abs(si) >= 1e3 ? `${brief(si / 1e3)} km` : si ? `${brief(si * 1e6)} um` : '0 mm'),
};

export const FREQUENCY: Dimension = {
  noun: 'a frequency',
  units: [unit(1, 'Hz'), unit(1e3, 'kHz'), unit(1e6, 'MHz'), unit(1e9, 'GHz'), unit(1e12, 'THz')],
  usual: 'GHz',
  // People write 10e9 for hertz, and 2400 for megahertz.
  likely: (bare) => (bare >= 1e6 ? describeFrequency(bare) : bare > 1000 ? `${bare} MHz` : undefined),
  ambiguous: {
    spelling: /^m[Hh][Zz]$/,
    problem: 'could mean millihertz or megahertz',
    cure: 'Write "MHz", with a capital M, for megahertz.',
  },
  describe: describeFrequency,
};

export const ANGLE: Dimension = {
  noun: 'an angle',
  units: [
    { spellings: ['deg', '°', 'º', 'degree', 'degrees'], toSi: toRadians },
    { spellings: ['rad'], toSi: (value) => value },
  ],
  usual: 'deg',
  describe: (si) => `${brief(toDegrees(si))} deg`,
};

export const LEVEL: Dimension = {
  noun: 'a level',
  units: [unit(1, 'dB')],
  usual: 'dB',
  describe: (si) => `${brief(si)} dB`,
};

export const CONDUCTIVITY: Dimension = {
  noun: 'a conductivity',
  units: [unit(1, 'S/m'), unit(1e-3, 'mS/m')],
  usual: 'S/m',
  ambiguous: {
    spelling: /^M[Ss]\/[Mm]$/,
    problem: 'could mean megasiemens or millisiemens per metre',
    cure: 'Write "mS/m", with a small m, for millisiemens, or give the value in S/m.',
  },
  describe: (si) => `${brief(si)} S/m`,
};

/** A quantity whose usual unit is its SI one. */
const plain = (noun: string, ...units: Unit[]): Dimension => ({
  noun,
  units,
  usual: units[0].spellings[0],
  describe: (si) => `${brief(si)} ${units[0].spellings[0]}`,
});

export const VOLTAGE: Dimension = {
  ...plain('a voltage', unit(1, 'V'), unit(1e-3, 'mV'), unit(1e3, 'kV')),
  ambiguous: { spelling: /^M[Vv]$/, problem: 'could mean megavolts or millivolts', cure: 'Write "mV" for millivolts.' },
};
export const POWER: Dimension = {
  ...plain('a power', unit(1, 'W'), unit(1e-3, 'mW'), unit(1e3, 'kW'), {
    spellings: ['dBm'],
    toSi: (value) => tidy(10 ** (value / 10 - 3)),
  }),
  ambiguous: { spelling: /^M[Ww]$/, problem: 'could mean megawatts or milliwatts', cure: 'Write "mW" for milliwatts.' },
};

/** Each way in which people join a unit of resistance to one of length. */
const ohmTimes = (prefix: string, length: string): string[] =>
  ['ohm', '\u03a9'].flatMap((ohm) => ['*', ' ', '-', '.', '·', ''].map((join) => prefix + ohm + join + length));

export const RESISTIVITY: Dimension = {
  ...plain(
    'a resistivity',
    unit(0.01, ...ohmTimes('', 'cm')),
    unit(10, ...ohmTimes('k', 'cm')),
    unit(1, ...ohmTimes('', 'm')),
  ),
  describe: (si) => `${brief(100 * si)} ohm*cm`,
};
export const IMPEDANCE = plain('an impedance', unit(1, 'ohm', 'ohms', '\u03a9'));
export const DENSITY = plain('a density', unit(1, 'kg/m3', 'kg/m³'), unit(1e3, 'g/cm3', 'g/cm³'));
/** Kept in degrees Celsius. */
export const TEMPERATURE = plain('a temperature', unit(1, 'degC', '°C'));

export const NOISE_TEMPERATURE = plain('a noise temperature', unit(1, 'K'));
export const FIGURE_OF_MERIT = plain('a G/T', unit(1, 'dB/K'));
export const DELAY: Dimension = {
  ...plain('a delay', unit(1e-12, 'ps'), unit(1e-9, 'ns')),
  describe: (si) => `${brief(1e12 * si)} ps`,
};

export const GAIN = plain('a gain', unit(1, 'dBi'));
export const SHARE: Dimension = { ...plain('a share', unit(0.01, '%')), describe: (si) => `${brief(100 * si)}%` };

export const DIMENSIONS: readonly Dimension[] = [
  LENGTH,
  FREQUENCY,
  ANGLE,
  LEVEL,
  CONDUCTIVITY,
  VOLTAGE,
  POWER,
  RESISTIVITY,
  IMPEDANCE,
  DENSITY,
  TEMPERATURE,
  NOISE_TEMPERATURE,
  FIGURE_OF_MERIT,
  DELAY,
  GAIN,
  SHARE,
];
