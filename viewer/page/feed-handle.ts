import type { Section, SectionPoint } from '../../engine/result.js';
import type { FeedMount, Plot } from '../protocol.js';
import { ARROWS, h } from './dom.js';
import { frameIn } from './frame.js';

export interface FeedMoves {
  move(mount: FeedMount, to: SectionPoint): void;
  /** Holds the section's window still, or lets it go. */
  hold(window?: Section['view']): void;
}

type Feed = Required<Plot>['feed'];

/** Shares of the window: what an arrow key moves, and how near the axis a feed falls on to it. */
const [KEY_STEP, SNAP] = [0.01, 0.008];

/** A handle on the feed in a section. Gives the function that puts it on a new one. */
export function feedHandle(holder: HTMLElement, { move, hold }: FeedMoves): (feed: Feed) => void {
  const label = 'Feed: drag it, or move it with the arrow keys';
  const handle = h('button', { type: 'button', class: 'feed', 'aria-label': label, title: label });
  let feed: Feed;
  let shares: [number, number];

  function moveTo(to: [number, number]): void {
    const { zMin, zMax, xMin, xMax } = feed.view;
    const across = xMin + to[1] * (xMax - xMin);
    frameIn(holder).place(handle, (shares = to));
    move(feed.mount, [zMin + to[0] * (zMax - zMin), Math.abs(across) < SNAP * (xMax - xMin) ? 0 : across]);
  }

  handle.onpointerdown = ({ pointerId }) => {
    handle.setPointerCapture(pointerId);
    hold(feed.view);
    handle.onpointermove = (event) => moveTo(frameIn(holder).sharesAt(event));
  };
  handle.onlostpointercapture = () => {
    handle.onpointermove = null;
    hold();
  };
  handle.onkeydown = (event) => {
    const way = ARROWS[event.key];
    if (!way) return;
    event.preventDefault();
    const step = KEY_STEP * (event.shiftKey ? 5 : 1);
    moveTo([shares[0] + step * way[0], shares[1] + step * way[1]]);
  };
  holder.append(handle);
  return (given) => {
    feed = given;
    if (handle.onpointermove) return;
    const { source, view } = feed;
    shares = [(source[0] - view.zMin) / (view.zMax - view.zMin), (source[1] - view.xMin) / (view.xMax - view.xMin)];
    frameIn(holder).place(handle, shares);
  };
}
