import { clamp } from '../../engine/math/sampling.js';
import type { Section, SectionPoint } from '../../engine/result.js';
import type { Framing, Handle, Plot } from '../protocol.js';
import { ARROWS, h } from './dom.js';
import { reachOf } from './edits.js';
import { frameIn } from './frame.js';

export interface Moves {
  /** `grain` is the least distance that the hand can tell apart, in metres. */
  move(handle: Handle, to: SectionPoint, grain: number): void;
  /** Holds the section still, or lets it go. */
  hold(framing?: Framing): void;
}

type Handles = Required<Plot>['handles'];

/** Shares of the window: what an arrow key moves, how near the axis a point falls on to it, and about a pixel. */
const [KEY_STEP, SNAP, GRAIN] = [0.01, 0.008, 0.003];

/** A feed is a ring, a lever is a dot, and any other point a square. */
export function kindOf(handle: Handle): 'feed' | 'lever' | 'point' {
  if ('turn' in handle) return 'lever';
  return 'mount' in handle || ('shift' in handle && handle.shift.steps.at(-1) === 'offset') ? 'feed' : 'point';
}

function grip(
  holder: HTMLElement,
  { move, hold }: Moves,
): { element: HTMLElement; show(handle: Handle, framing: Framing): void } {
  const element = h('button', { type: 'button' });
  let [handle, view, frame, at]: [Handle?, Section['view']?, Section['frame']?, SectionPoint?] = [];

  function place(to: SectionPoint): void {
    const { zMin, zMax, xMin, xMax } = view!;
    const shares: [number, number] = [(to[0] - zMin) / (zMax - zMin), (to[1] - xMin) / (xMax - xMin)];
    element.hidden = shares.some((share) => share < -1e-6 || share > 1 + 1e-6);
    frameIn(holder).place(element, shares);
    at = to;
  }

  function moveTo(wanted: SectionPoint): void {
    const width = view!.xMax - view!.xMin;
    const isNearAxis = !('turn' in handle!) && wanted[1] !== handle!.at[1] && Math.abs(wanted[1]) < SNAP * width;
    place(reachOf(handle!, [wanted[0], isNearAxis ? 0 : wanted[1]], GRAIN * width));
    move(handle!, at!, GRAIN * width);
  }

  // The point goes as far as the hand has gone, wherever it was gripped and whatever the page does meanwhile.
  element.onpointerdown = (down) => {
    element.setPointerCapture(down.pointerId);
    hold({ view: view!, frame });
    const { zMin, zMax, xMin, xMax } = view!;
    const [[z, x], metresInPixel] = [handle!.at, (zMax - zMin) / frameIn(holder).widthOnScreen()];
    element.onpointermove = ({ clientX, clientY }) =>
      moveTo([
        clamp(z + metresInPixel * (clientX - down.clientX), zMin, zMax),
        clamp(x - metresInPixel * (clientY - down.clientY), xMin, xMax),
      ]);
  };
  element.onlostpointercapture = () => {
    element.onpointermove = null;
    hold();
  };
  element.onkeydown = (event) => {
    const way = ARROWS[event.key];
    if (!way) return;
    event.preventDefault();
    const { zMin, zMax, xMin, xMax } = view!;
    const step = KEY_STEP * (event.shiftKey ? 5 : 1);
    moveTo([at![0] + step * way[0] * (zMax - zMin), at![1] + step * way[1] * (xMax - xMin)]);
  };
  return {
    element,
    show(...given): void {
      // While it is held, the hand says where it is.
      if (element.onpointermove) return;
      [handle, { view, frame }] = given;
      element.className = `handle ${kindOf(handle)}`;
      element.ariaLabel = handle.label;
      element.title = `${handle.label}. Drag it, or move it with the arrow keys.`;
      place(handle.at);
    },
  };
}

/** The points of a section that can be dragged. Gives the function that puts them on a new one. */
export function handlesIn(holder: HTMLElement, moves: Moves): (handles: Handles) => void {
  let grips = new Map<string, ReturnType<typeof grip>>();
  return ({ list, ...framing }) => {
    const next = new Map(list.map(({ label }) => [label, grips.get(label) ?? grip(holder, moves)]));
    for (const [label, shown] of grips) {
      if (shown.element.onpointermove) next.set(label, shown);
      else if (!next.has(label)) shown.element.remove();
    }
    grips = next;
    for (const handle of list) {
      const { element, show } = grips.get(handle.label)!;
      if (!element.isConnected) holder.append(element);
      show(handle, framing);
    }
  };
}
