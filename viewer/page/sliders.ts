import type { Knob } from '../protocol.js';
import { h } from './dom.js';

const shown = (value: number, unit: string): string => `${value} ${unit.replace('lambda', 'λ')}`.trim();

export function slidersFor(knobs: Knob[], onMove: (knob: Knob, value: number) => void): HTMLElement[] {
  return knobs.map((knob) => {
    const { min, max, step, value, unit } = knob;
    const key = knob.steps.join('.').replace(/(?<=offset\.)[012]$/, (index) => 'xyz'[Number(index)]);
    const input = h('input', { type: 'range', min, max, step, value, 'aria-label': key });
    const reading = h('span', { class: 'reading' }, shown(value, unit));
    input.oninput = () => {
      input.ariaValueText = reading.textContent = shown(input.valueAsNumber, unit);
      onMove(knob, input.valueAsNumber);
    };
    return h('label', { class: 'slider' }, h('span', { title: key }, key.replaceAll('.', '.\u200b')), input, reading);
  });
}
