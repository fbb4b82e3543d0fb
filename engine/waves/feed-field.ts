/** The one field of a feed, which solves Maxwell's equations all round it. Every wave solver, probe and map uses it. */
import type { Radiator } from '../sources/radiator.js';
import { currentsRadius, dipoleField, onAxisOf } from './dipoles.js';
import { type DiscSource, discSourceOf } from './disc-source.js';
import type { FieldWriter } from './field-writer.js';
import { summedField, tiledField } from './spectrum-field.js';

export interface FeedField {
  /** About the phase centre, in the feed's own frame. */
  write: FieldWriter;
  /** The same, but quicker for some thousands of scattered points or fewer. */
  writeFew: FieldWriter;
  /** Present unless the field is a closed form. */
  disc?: DiscSource;
}

/** Whether a feed is a pair of dipoles whose currents end within `room` radians of its centre. */
export const hasClosedForm = ({ point }: Radiator, room: number): boolean =>
  point !== undefined && (!point.kb || currentsRadius(point.kb) <= room);

/** `room` is how far its plane is free of bodies round its centre, in radians. */
export function feedFieldOf(feed: Radiator, room = Infinity): FeedField {
  if (hasClosedForm(feed, room)) {
    const write = dipoleField({ ...feed.point!, onAxis: onAxisOf(feed) });
    return { write, writeFew: write };
  }
  const disc = discSourceOf(feed.pattern, room);
  return { write: tiledField(disc), writeFew: summedField(disc), disc };
}
