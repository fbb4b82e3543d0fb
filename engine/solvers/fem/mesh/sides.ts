/**
 * Divides chains into the sides of triangles. A node that lies close to another chain gets a partner there, so a thin
 * layer is filled by long thin triangles, with no angle near 180° and no node between a curve and its chord.
 */

import type { Point } from '../../../geometry/curve.js';
import { dotAt } from '../../../geometry/polyline.js';
import { intervalOf } from '../../../math/spline.js';
import type { Bend } from './bends.js';
import { type Chain, type ChainFinder, type Foot, isWithinCurve, pointAlong } from './chains.js';
import { tooManyTriangles } from './failures.js';
import { fitted, verticesWithin } from './fitting.js';
import type { Sizes } from './sizes.js';
import { BACKGROUND, type MeshRequest, UNMESHED } from './types.js';

export interface Side {
  chain: Chain;
  /** Its places on the chain. */
  start: number;
  end: number;
  from: Point;
  to: Point;
  bend?: Bend;
}

/** A node sees a side under more than 120° only if it is nearer than THIN of the side's length... */
const THIN = 0.29;
/** ...and its foot is farther from both ends than SKEW of its distance. */
const SKEW = 0.6;
/** A side may be this much longer than wanted, which saves dividing it. */
const SLACK = 0.15;

export class Sides {
  /** The places of each chain's nodes, in order. */
  private readonly nodes = new Map<Chain, number[]>();
  /** The sides that have been fitted, by their starts. */
  private readonly known = new Map<Chain, Map<number, Side>>();
  private count = 0;

  constructor(
    private readonly chains: readonly Chain[],
    pins: readonly Point[],
    private readonly finder: ChainFinder,
    private readonly sizes: Sizes,
    private readonly request: MeshRequest,
  ) {
    for (const chain of chains) {
      this.nodes.set(chain, [0, chain.length]);
      this.known.set(chain, new Map());
    }
    for (const end of new Set([...pins, ...chains.flatMap(({ vertices }) => [vertices[0], vertices.at(-1)!])]))
      this.partner(end);
    // The chain that needs most nodes goes first, and its neighbours make do with their partners.
    const needs = chains.map((chain) => ({ chain, count: chain.length / this.sizeAt(chain, chain.length / 2) }));
    for (const { chain } of needs.sort((a, b) => b.count - a.count)) {
      const nodes = this.nodes.get(chain)!;
      for (let place = 0; place < chain.length;) {
        const next = nodes[intervalOf(nodes, place) + 1];
        this.add(chain, this.spread(chain, place, next));
        place = next;
      }
    }
  }

  private sizeAt(chain: Chain, place: number): number {
    const { left, right } = chain;
    const point = pointAlong(chain, place);
    const wanted = this.sizes(left === UNMESHED ? right : left, point);
    return left === UNMESHED || right === UNMESHED || right === left
      ? wanted
      : Math.min(wanted, this.sizes(right, point));
  }

  /** The places that part a stretch into equal shares of ∫ds/size. */
  private spread(chain: Chain, from: number, to: number): number[] {
    const [places, sums] = [[from], [0]];
    for (let place = from, sum = 0, size = this.sizeAt(chain, from); place < to;) {
      const next = Math.min(to, place + size / 3);
      const nextSize = this.sizeAt(chain, next);
      sum += (2 * (next - place)) / (size + nextSize);
      if (!(sum < this.request.mostTriangles)) throw tooManyTriangles(this.request.mostTriangles);
      places.push((place = next));
      sums.push(sum);
      size = nextSize;
    }
    const total = sums[sums.length - 1];
    const parts = Math.max(1, Math.ceil(total - SLACK));
    return Array.from({ length: parts - 1 }, (_, part) => {
      const sum = ((part + 1) * total) / parts;
      const i = intervalOf(sums, sum);
      return places[i] + ((sum - sums[i]) / (sums[i + 1] - sums[i])) * (places[i + 1] - places[i]);
    });
  }

  private insert(chain: Chain, place: number): void {
    const nodes = this.nodes.get(chain)!;
    nodes.splice(intervalOf(nodes, place) + 1, 0, place);
    if (++this.count > 2 * this.request.mostTriangles) throw tooManyTriangles(this.request.mostTriangles);
  }

  /** Partners are found for the middle node first, so that a neighbour gets no more of them than it needs. */
  private add(chain: Chain, places: readonly number[]): void {
    for (const place of places) this.insert(chain, place);
    const ranges = [[0, places.length]];
    for (const [from, to] of ranges) {
      if (from >= to) continue;
      const middle = (from + to) >> 1;
      this.partner(pointAlong(chain, places[middle]));
      ranges.push([from, middle], [middle + 1, to]);
    }
  }

  /** The farthest first. If there are chains on both sides within `likely`, they hide all that lie beyond. */
  private feetOf(point: Point, likely: number): Foot[] {
    const reach = THIN * (1 + SLACK) * this.request.size(BACKGROUND, point);
    const near = this.finder.feetOf(point, Math.min(likely, reach)).reverse();
    const others = near.filter(({ distance }) => distance > this.request.tolerance / 2);
    const isOpposite = (a: Foot, b: Foot): boolean => dotAt(point, a.at, b.at) < -0.99 * a.distance * b.distance;
    const isHemmed = likely >= reach || others.some((foot) => isOpposite(foot, others[0]));
    return isHemmed ? near : this.finder.feetOf(point, reach).reverse();
  }

  /** Depth first and nearest first, so that a row of partners crosses a stack of layers one layer at a time. */
  private partner(node: Point): void {
    for (const pending = this.feetOf(node, Infinity); pending.length;) {
      const { chain, place, distance, region } = pending.pop()!;
      const nodes = this.nodes.get(chain)!;
      const i = intervalOf(nodes, place);
      if (Math.min(place - nodes[i], nodes[i + 1] - place) <= SKEW * distance + this.request.tolerance / 2) continue;
      // Through metal it only matters that the node stays clear of a curved side's chord.
      const thin = region !== UNMESHED || distance < this.request.tolerance ? THIN : chain.kinks.length ? THIN / 2 : 0;
      if (distance >= thin * (nodes[i + 1] - nodes[i]) || distance >= thin * this.sizeAt(chain, place)) continue;
      this.insert(chain, place);
      for (const foot of this.feetOf(pointAlong(chain, place), 3 * distance)) pending.push(foot);
    }
  }

  /** At the sharpest joint between two curves, or else at the vertex nearest the middle. False if it holds no vertex. */
  private divide(chain: Chain, start: number, end: number, atJoint: boolean): boolean {
    const [first, last] = verticesWithin(chain, start, end);
    if (first >= last) return false;
    const { places, kinks, strokes } = chain;
    const room = (index: number): number => Math.min(places[index] - start, end - places[index]);
    let best = first;
    for (let index = first; index < last; index++) if (room(index) > room(best)) best = index;
    let most = 0;
    for (const { index, turn } of atJoint ? kinks : []) {
      if (index < first || index >= last || isWithinCurve(strokes, index)) continue;
      const weight = Math.abs(turn) * Math.sqrt(room(index));
      if (weight > most) [most, best] = [weight, index];
    }
    this.add(chain, [places[best]]);
    return true;
  }

  /** Every side, after dividing those that cannot follow their chains. */
  all(): Side[] {
    for (;;) {
      const before = this.count;
      const sides: Side[] = [];
      for (const chain of this.chains) {
        const [nodes, known] = [this.nodes.get(chain)!, this.known.get(chain)!];
        for (let i = 0; i + 1 < nodes.length; i++) {
          const [start, end] = [nodes[i], nodes[i + 1]];
          if (known.get(start)?.end !== end) {
            const shape = fitted(chain, start, end, this.request.tolerance);
            if (!shape && this.divide(chain, start, end, true)) {
              i--;
              continue;
            }
            const [from, to] = [pointAlong(chain, start), pointAlong(chain, end)];
            known.set(start, { chain, start, end, from, to, bend: shape?.bend });
          }
          sides.push(known.get(start)!);
        }
      }
      if (this.count === before) return sides;
    }
  }

  /**
   * Brings a side that is in the way one step nearer to the chain's own strokes, which are known not to cross. False if it
   * is one of them already.
   */
  mend({ chain, start, end }: Side): boolean {
    const nodes = this.nodes.get(chain)!;
    if (nodes[intervalOf(nodes, start) + 1] !== end || this.divide(chain, start, end, false)) return true;
    const stroke = chain.strokes[intervalOf(chain.places, start)];
    if (!stroke.curve) return false;
    stroke.curve = undefined;
    this.known.get(chain)!.clear();
    return true;
  }
}
