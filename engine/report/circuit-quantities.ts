import { level, ohms, ratio, significant, withUnit } from '../plots/formats.js';
import { brief, describeFrequency, describeLength } from '../base/units.js';
import type { Run } from '../result.js';
import type { Quantity, QuantityGroup } from './quantity.js';

const parts = (key: string, label: string, format: Quantity['format']): Quantity[] => [
  { key: `${key}.re`, label: `${label}, real`, format },
  { key: `${key}.im`, label: `${label}, imaginary`, format },
];

const sensitivity = (property: string): QuantityGroup => ({
  title: `10% more ${property === 'permittivity' ? 'ε' : 'σ'}`,
  quantities: [
    { key: `sensitivity.${property}.resonancePercent`, label: 'Resonance moves', format: withUnit(2, '%') },
    { key: `sensitivity.${property}.impedanceOhm.re`, label: 'Resistance moves', format: ohms },
    { key: `sensitivity.${property}.impedanceOhm.im`, label: 'Reactance moves', format: ohms },
  ],
});

/** Of a lone model, whose S11 is only the bodies' share. Rays give it as a return loss. */
const echoOf = ({ network, metrics }: Run): number | undefined =>
  network?.ports.length === 1 && !network.ports[0].solved && metrics.returnLossDb === undefined
    ? network.sDb[0][0]
    : undefined;
const errorOf = ({ network }: Run): number | undefined =>
  network && (network.ports.length > 1 || network.ports[0].solved) ? network.error : undefined;

/** What antennas with a port or a resonance report. */
export const CIRCUIT_GROUPS: QuantityGroup[] = [
  {
    title: 'Port',
    quantities: [
      { key: 'metrics.inputImpedanceOhm.re', label: 'Input resistance', format: ohms, heading: 'R', headline: true },
      { key: 'metrics.inputImpedanceOhm.im', label: 'Input reactance', format: ohms, heading: 'X', headline: true },
      { key: 'metrics.s11Db', label: 'S11', format: level, heading: 'S11', headline: true },
      { key: 'metrics.vswr', label: 'VSWR', format: withUnit(2, '') },
      {
        key: 'network.isolationDb',
        label: 'Isolation',
        qualified: (text, [{ network }]) =>
          network?.ports.every(({ solved }) => solved) ? text : `${text}, by way of the bodies`,
        format: withUnit(1, ' dB'),
        heading: 'Isol.',
      },
      { key: 'network.sDb', label: 'Echo into the feed', format: level, value: echoOf },
      { key: 'network.error', label: 'Error bar of S', format: (error) => `± ${brief(error, 2)}`, value: errorOf },
      { key: 'metrics.referenceImpedanceOhm', label: 'Reference impedance', format: ohms },
      { key: 'metrics.incidentPowerW', label: 'Incident power', format: significant('W') },
      { key: 'metrics.deliveredPowerW', label: 'Power delivered', format: significant('W') },
      { key: 'metrics.absorbedPowerW', label: 'Power into the medium', format: significant('W') },
    ],
  },
  {
    title: 'Resonance',
    quantities: [
      { key: 'metrics.resonanceHz', label: 'Resonance', format: describeFrequency, headline: true },
      { key: 'metrics.bareResonanceHz', label: 'With air above', format: describeFrequency },
      { key: 'metrics.resonanceShiftPercent', label: 'Shift by the cover', format: withUnit(2, '%'), headline: true },
      { key: 'dimensions.lengthM', label: 'Length', format: describeLength },
      { key: 'dimensions.widthM', label: 'Width', format: describeLength },
      { key: 'dimensions.diameterM', label: 'Diameter', format: describeLength },
      { key: 'dimensions.heightM', label: 'Height', format: describeLength },
    ],
  },
  {
    title: 'Line',
    quantities: [
      ...parts('metrics.lineWavenumberPerM', 'Wavenumber', significant('/m')),
      ...parts('metrics.lineImpedanceOhm', 'Impedance', ohms),
      ...parts('metrics.effectivePermittivity', 'Effective ε', ratio),
      { key: 'metrics.bareEffectivePermittivity', label: 'Effective ε with air above', format: ratio },
    ],
  },
  {
    title: 'Medium',
    quantities: [
      { key: 'medium.permittivity', label: 'Permittivity', format: ratio },
      { key: 'medium.conductivitySPerM', label: 'Conductivity', format: significant('S/m') },
    ],
  },
  sensitivity('permittivity'),
  sensitivity('conductivity'),
];
