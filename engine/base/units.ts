/** Names for SI quantities. They document a number; they do not convert it. */
export type Metres = number;
export type Hertz = number;
export type Radians = number;
export type Ohms = number;
export type Decibels = number;
export type SiemensPerMetre = number;
/** A length in wavelengths of the surrounding medium. */
export type Wavelengths = number;

export const SPEED_OF_LIGHT = 299_792_458;
export const VACUUM_PERMEABILITY = 1.25663706212e-6;
export const VACUUM_PERMITTIVITY = 1 / (VACUUM_PERMEABILITY * SPEED_OF_LIGHT ** 2);

export const VACUUM_IMPEDANCE = VACUUM_PERMEABILITY * SPEED_OF_LIGHT;

/** Levels are clipped here, so that a null is a number and not −∞. */
export const FLOOR_DB = -200;

export const toDegrees = (angle: Radians): number => (angle * 180) / Math.PI;
export const toRadians = (degrees: number): Radians => (degrees * Math.PI) / 180;
export const toDecibels = (powerRatio: number): Decibels => Math.max(FLOOR_DB, 10 * Math.log10(powerRatio));
export const freeSpaceWavelength = (frequency: Hertz): Metres => SPEED_OF_LIGHT / frequency;

/** A number for a message, to four significant digits unless told otherwise. */
export const brief = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

/** A length for a message, as a scene would give it. */
export function describeLength(length: Metres): string {
  return Math.abs(length) >= 1 ? `${brief(length)} m` : `${brief(length * 1e3)} mm`;
}

/** How long a run may take, for a message. */
export const describeTime = (seconds: number): string =>
  seconds < 120 ? `${brief(seconds, 1)} s` : `${brief(seconds / 60, 2)} min`;

/** A frequency for a message, as a scene would give it. */
export function describeFrequency(frequency: Hertz): string {
  const prefixes = ['', 'k', 'M', 'G', 'T'];
  const step = Math.max(0, Math.min(prefixes.length - 1, Math.floor(Math.log10(frequency) / 3)));
  return `${brief(frequency / 1000 ** step, 6)} ${prefixes[step]}Hz`;
}

/** A unit in which to label an axis, and its size in SI units. */
export interface Unit {
  symbol: string;
  size: number;
}

/** The unit, of those a factor of 1000 apart, in which `magnitude` is below 2000 but not below 2. */
function unitFor(magnitude: number, smallest: number, symbols: string[]): Unit {
  const step = Math.max(0, Math.min(symbols.length - 1, Math.floor(Math.log10(magnitude / smallest / 2) / 3)));
  return { symbol: symbols[step], size: smallest * 1000 ** step };
}

export const lengthUnit = (length: number): Unit => unitFor(length, 1e-6, ['µm', 'mm', 'm']);
export const frequencyUnit = (frequency: number): Unit => unitFor(frequency, 1, ['Hz', 'kHz', 'MHz', 'GHz', 'THz']);
