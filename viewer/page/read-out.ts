import { clamp } from '../../engine/math/sampling.js';
import { fixed } from '../../engine/plots/numbers.js';
import type { Cut } from '../../engine/result.js';
import { brief } from '../../engine/base/units.js';
import { ARROWS, h } from './dom.js';
import { frameIn } from './frame.js';

/** A cursor over a chart of cuts, moved by the pointer or the arrow keys. Gives the function that shows new cuts. */
export function readOut(holder: HTMLElement): (cuts: Cut[], unit: string) => void {
  const [cursor, reading] = [h('div', { class: 'cursor' }), h('output')];
  let [cuts, unit, angle]: [Cut[], string, number?] = [[], ''];

  function show(): void {
    const frame = frameIn(holder);
    const [from, to] = frame.xDomain;
    cursor.hidden = reading.hidden = angle === undefined;
    if (angle === undefined) return;
    const { thetaDeg } = cuts[0];
    const step = thetaDeg[1] - thetaDeg[0];
    angle = thetaDeg[0] + step * Math.round((clamp(angle, from, to) - thetaDeg[0]) / step);
    const index = Math.min(thetaDeg.length - 1, Math.round(((angle - thetaDeg[0] + 360) % 360) / step));
    const share = (angle - from) / (to - from);
    frame.place(cursor, [share, 1], true);
    frame.place(reading, [share > 0.5 ? 0 : 1, 1]);
    reading.style.translate = share > 0.5 ? '0' : '-100%';
    const level = (db: number): string => (db < -100 ? '< -100' : fixed(db, 2));
    reading.textContent = [
      `θ = ${brief(thetaDeg[index], 5)}°`,
      ...cuts.map(
        ({ phiDeg, coDbi, crossDbi }) =>
          `φ = ${brief(phiDeg)}°: ${level(coDbi[index])} ${unit}\n  cross ${level(crossDbi[index])}`,
      ),
    ].join('\n');
  }

  holder.tabIndex = 0;
  holder.append(cursor, reading);
  holder.onpointerleave = holder.onblur = () => {
    angle = undefined;
    show();
  };
  holder.onpointermove = (event) => {
    const frame = frameIn(holder);
    angle = frame.xDomain[0] + frame.sharesAt(event)[0] * (frame.xDomain[1] - frame.xDomain[0]);
    show();
  };
  holder.onkeydown = (event) => {
    const way = ARROWS[event.key]?.[0];
    if (!way) return;
    event.preventDefault();
    const [[from, to], [first, second]] = [frameIn(holder).xDomain, cuts[0].thetaDeg];
    angle = angle === undefined ? (from + to) / 2 : angle + way * (second - first) * (event.shiftKey ? 10 : 1);
    show();
  };
  return (...given) => {
    [cuts, unit] = given;
    show();
  };
}
