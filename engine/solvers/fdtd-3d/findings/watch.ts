/** The unknowns whose phasors a run keeps, and those phasors. */
import { type Complex, complex, polar } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import { AXES, type Grid, imageSign, type Site } from '../grid/grid.js';
import type { Lattice } from '../media/lattice.js';

/** Re and Im at each watched unknown, of the part of a field that has these parities. */
export interface FieldPart {
  parities: Vector;
  values: Float32Array;
}
export type Field = FieldPart[];

export class Watch {
  readonly addresses: number[] = [];
  private readonly components: number[] = [];
  /** A bit for each mirror that the unknown lies behind. */
  private readonly images: number[] = [];

  constructor(readonly lattice: Lattice) {}

  get grid(): Grid {
    return this.lattice.grid;
  }

  /** Returns its slot. */
  add(component: number, cell: number, image = 0): number {
    this.components.push(component);
    this.images.push(image);
    return this.addresses.push(this.lattice.addressOf(component, cell)) - 1;
  }

  addSite(site: Site): number {
    const image = AXES.reduce<number>((bits, i) => bits | (this.grid.axes[i].isImage(site.index[i]) ? 1 << i : 0), 0);
    return this.add(site.component, this.grid.storedCell(site), image);
  }

  /** A run's sums as phasors. Images take their signs, and H is brought forward by the half step that it lags. */
  partOf(values: Float32Array, parities: Vector, frequency: number): FieldPart {
    const { components, images } = this;
    const { re, im } = polar(1, (frequency * this.lattice.step) / 2);
    const signs = Int8Array.from({ length: 48 }, (_, at) =>
      AXES.reduce<number>(
        (sign, axis) => (at & (1 << axis) ? sign * imageSign(at >> 3, axis, parities[axis]) : sign),
        1,
      ),
    );
    for (let slot = 0; slot < components.length; slot++) {
      const sign = signs[8 * components[slot] + images[slot]];
      const a = sign * values[2 * slot];
      const b = sign * values[2 * slot + 1];
      values[2 * slot] = components[slot] < 3 ? a : a * re - b * im;
      values[2 * slot + 1] = components[slot] < 3 ? b : a * im + b * re;
    }
    return { parities, values };
  }
}

export function valueAt(field: Field, slot: number): Complex {
  let [re, im] = [0, 0];
  for (const { values } of field) {
    re += values[2 * slot];
    im += values[2 * slot + 1];
  }
  return complex(re, im);
}

/** Σ weight·field. */
export function combined(terms: readonly [weight: Complex, Field][]): Field {
  const parts = new Map<string, FieldPart>();
  for (const [{ re, im }, field] of terms) {
    for (const { parities, values } of re || im ? field : []) {
      const key = parities.join();
      const sum = (parts.get(key) ?? parts.set(key, { parities, values: new Float32Array(values.length) }).get(key)!)
        .values;
      for (let at = 0; at < values.length; at += 2) {
        sum[at] += re * values[at] - im * values[at + 1];
        sum[at + 1] += re * values[at + 1] + im * values[at];
      }
    }
  }
  return [...parts.values()];
}
