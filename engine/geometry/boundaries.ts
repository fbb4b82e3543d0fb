import { linspace } from '../math/sampling.js';
import { bisect } from '../math/search.js';
import { beside, type Edge, extentOf, regionAt, type Revolved } from './revolved.js';

/** A stretch of surface between two regions, given by their places in the list. −1 is the surrounding medium. */
export interface Boundary {
  edge: Edge;
  inside: number;
  outside: number;
}

/** Regions that come within this share of the lens's size of each other touch. */
const TOUCHING = 1e-4;
const PROBES = linspace(1e-3, 1 - 1e-3, 48);

/** Every surface once: one that two regions share belongs to the later. */
export function boundariesOf(lens: Revolved): Boundary[] {
  const { regions } = lens;
  if (regions.length === 1) return regions[0].edges.map((edge) => ({ edge, inside: 0, outside: -1 }));
  const reach = TOUCHING * extentOf(lens).rhoMax;
  return regions.flatMap((region, inside) =>
    region.edges.flatMap((edge) => {
      const neighbourAt = (along: number): number => {
        const [within, beyond] = [-reach, reach].map((side) =>
          regions.indexOf(regionAt(lens, beside(edge, along, side))!),
        );
        return within > inside ? inside : beyond;
      };
      const neighbours = PROBES.map(neighbourAt);
      const starts = neighbours.flatMap((outside, i) => {
        if (i && outside === neighbours[i - 1]) return [];
        return {
          outside,
          from: i && bisect((along) => (neighbourAt(along) === outside ? 1 : -1), PROBES[i - 1], PROBES[i], 24),
        };
      });
      return starts.flatMap(({ outside, from }, i) => {
        const to = starts[i + 1]?.from ?? 1;
        return outside < inside
          ? { edge: { ...edge, at: (along: number) => edge.at(from + along * (to - from)) }, inside, outside }
          : [];
      });
    }),
  );
}
