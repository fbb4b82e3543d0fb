import type { PlaneChoice } from '../protocol.js';
import { h } from './dom.js';

const NAMES: [PlaneChoice['name'], string][] = [
  ['auto', 'Automatic'],
  ['xz', 'xz'],
  ['yz', 'yz'],
  ['xy', 'xy'],
];

/** The row that chooses the plane of a section. `show` hides it if there is no plane. */
export function planeControls(choose: (plane: PlaneChoice) => void): {
  element: HTMLElement;
  show(plane?: PlaneChoice): void;
} {
  const name = h('select', {}, ...NAMES.map(([value, text]) => new Option(text, value)));
  const place = h('input', { type: 'range', min: 0, max: 1, step: 0.005 });
  const turn = h('input', { type: 'range', min: -90, max: 90, step: 1, value: 0 });
  const element = h(
    'div',
    { class: 'controls plane', hidden: '' },
    h('label', {}, 'Plane', name),
    h('label', {}, 'Move', place),
    h('label', {}, 'Turn', turn),
  );
  const chosen = (): PlaneChoice => ({ name: name.value as PlaneChoice['name'], turnDeg: turn.valueAsNumber });
  name.onchange = () => choose({ ...chosen(), turnDeg: 0 });
  turn.oninput = () => choose(chosen());
  place.oninput = () => choose({ ...chosen(), share: place.valueAsNumber });
  return {
    element,
    show(plane): void {
      element.hidden = !plane;
      if (!plane) return;
      // A late answer must not pull back the control that is in the hand.
      if (document.activeElement !== name) name.value = plane.name;
      if (document.activeElement !== turn) turn.valueAsNumber = plane.turnDeg;
      if (document.activeElement !== place) place.valueAsNumber = plane.share ?? 0.5;
    },
  };
}
