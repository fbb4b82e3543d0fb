import type { PowerBudget } from '../result.js';
import { COLOURS } from './chart/style.js';

const SHARES: Record<keyof PowerBudget, { label: string; colour: string }> = {
  transmitted: { label: 'Transmitted', colour: COLOURS.blue },
  reflected: { label: 'Reflected', colour: COLOURS.green },
  spillover: { label: 'Spillover', colour: '#808080' },
  radiated: { label: 'Radiated', colour: COLOURS.blue },
  absorbed: { label: 'Absorbed', colour: COLOURS.orange },
  unresolved: { label: 'Unresolved', colour: COLOURS.purple },
};

/** How each share of the power budget is named and coloured, in the order in which they are shown. */
export const POWER_SHARES = (Object.keys(SHARES) as (keyof PowerBudget)[]).map((key) => ({ key, ...SHARES[key] }));
