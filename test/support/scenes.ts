import { checkScene } from '../../engine/scene/parse/check.js';

export const WAVELENGTH = 0.0299792458;

export const sceneOf = (scene) => checkScene({ frequency: '10 GHz', ...scene });

export const gaussian = (taper, angle, rest = {}) => ({
  type: 'gaussian',
  taper: `${taper} dB`,
  taperAngle: `${angle} deg`,
  ...rest,
});

export const total = (power) => Object.values(power).reduce((sum, share) => sum + share, 0);

export const dB = (ratio) => 10 * Math.log10(ratio);

export const conic = (type, diameter, focalLength, rest = {}) => ({
  type,
  diameter: `${diameter} lambda`,
  focalLength: `${focalLength} lambda`,
  material: { permittivity: 2.53 },
  ...rest,
});
export const zoning = (surface) => ({ zoning: { surface, minThickness: '0.4 lambda' } });
export const luneburg = (diameter, rest = {}) => ({ type: 'luneburg', diameter: `${diameter} lambda`, ...rest });
export const luneburgFeed = gaussian(10, 60, { gap: '0.25 lambda' });
