import { brief } from '../../engine/base/units.js';
import type { Controls, Knob } from '../protocol.js';
import { h } from './dom.js';

const shown = (value: number, unit: string): string =>
  `${brief(value, 5)} ${unit}`.replace('lambda', 'λ').replace(' degC', ' °C').replace(/ deg$/, '°').trim();

function sliderFor(knob: Knob, onMove: (knob: Knob, value: number) => void): HTMLElement {
  const { min, max, step, value, unit, group, label, steps } = knob;
  const name = group === label ? label : `${group}: ${label}`;
  const input = h('input', { type: 'range', min, max, step, value, 'aria-label': name });
  const reading = h('span', { class: 'reading' }, (input.ariaValueText = shown(value, unit)));
  input.oninput = () => {
    input.ariaValueText = reading.textContent = shown(input.valueAsNumber, unit);
    onMove(knob, input.valueAsNumber);
  };
  return h('label', { class: 'slider' }, h('span', { title: steps.join('.') }, label), input, reading);
}

/** Under a heading for each thing that they belong to. */
export const slidersFor = (knobs: Knob[], onMove: (knob: Knob, value: number) => void): HTMLElement[] =>
  knobs.flatMap((knob, i) => [
    ...(knob.group !== knobs[i - 1]?.group && knob.group !== knob.label ? [h('h2', {}, knob.group)] : []),
    sliderFor(knob, onMove),
  ]);

export const solverOptions = ({ solvers }: Controls): HTMLOptionElement[] =>
  solvers.map(({ name, label, chosen }) => new Option(label, name, false, chosen));
