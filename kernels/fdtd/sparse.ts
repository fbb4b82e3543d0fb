/** The work that falls on some nodes only. */
import { entry, header, sheetBytes } from './header';

/** Nodes whose neighbours are listed: field[target] += Σ weight·field[source]. */
export function addLinks(kind: usize, plane: usize): void {
  const h = header();
  const fields = h.fields;
  const slot = kind * (h.planeCount + 1) + plane;
  for (let link = entry(h.linkStarts, slot), end = entry(h.linkStarts, slot + 1); link < end; link++) {
    let sum: f32 = 0;
    const last = h.linkTerms + (entry(h.links, 2 * link + 3) << 3);
    for (let term = h.linkTerms + (entry(h.links, 2 * link + 1) << 3); term < last; term += 8)
      sum += load<f32>(fields + (entry(term, 0) << 2)) * load<f32>(term, 4);
    const target = fields + (entry(h.links, 2 * link) << 2);
    store<f32>(target, load<f32>(target) + sum);
  }
}

/** field[node] += Σ amplitude·signal(step − delay), over the channels. */
export function addSources(kind: usize, plane: usize, step: usize): void {
  const h = header();
  const fields = h.fields;
  const bytes = h.channels << 2;
  const steps = h.signalSteps;
  const signals = h.signals;
  const slot = kind * (h.planeCount + 1) + plane;
  const first = entry(h.sourceStarts, slot);
  const end = h.sources + (entry(h.sourceStarts, slot + 1) << 3);
  let amplitudes = h.amplitudes + first * bytes;
  for (let source = h.sources + (first << 3); source < end; source += 8, amplitudes += bytes) {
    // Before its delay has passed this wraps round, and is past the end too.
    const time = step - entry(source, 1);
    if (time >= steps) continue;
    const signal = signals + time * bytes;
    let sum: f32 = 0;
    for (let at: usize = 0; at < bytes; at += 8) {
      sum +=
        load<f32>(amplitudes + at) * load<f32>(signal + at) + load<f32>(amplitudes + at, 4) * load<f32>(signal + at, 4);
    }
    const target = fields + (entry(source, 0) << 2);
    store<f32>(target, load<f32>(target) + sum);
  }
}

// @inline
function meanFlux(edge: usize, step: usize, factors: usize): v128 {
  return f32x4.add(
    f32x4.mul(v128.load(edge - step), v128.load(factors)),
    f32x4.mul(v128.load(edge), v128.load(factors, 16)),
  );
}

/** At four vertices at a time: half of the E that the off-diagonal terms of 1/ε make of the mean D there. */
export function findCrossTerms(plane: usize): void {
  const h = header();
  const sheet = sheetBytes();
  for (let group = entry(h.groupStarts, plane), end = entry(h.groupStarts, plane + 1); group < end; group++) {
    const at = h.fields + (entry(h.groups, group) << 2);
    const factors = h.couplings + 144 * group;
    const x = meanFlux(at, 4, factors);
    const y = meanFlux(at + sheet, h.rowBytes, factors + 32);
    const z = meanFlux(at + 2 * sheet, h.planeBytes, factors + 64);
    const yz = v128.load(factors, 96);
    const zx = v128.load(factors, 112);
    const xy = v128.load(factors, 128);
    const terms = h.crossTerms + 48 * group;
    v128.store(terms, f32x4.add(f32x4.mul(xy, y), f32x4.mul(zx, z)));
    v128.store(terms, f32x4.add(f32x4.mul(xy, x), f32x4.mul(yz, z)), 16);
    v128.store(terms, f32x4.add(f32x4.mul(zx, x), f32x4.mul(yz, y)), 32);
  }
}

// @inline
function addEnds(edge: usize, start: v128, end: v128, sign: v128): void {
  v128.store(edge, f32x4.add(v128.load(edge), f32x4.mul(sign, f32x4.add(start, end))));
}

/** Adds to each edge the cross terms at its two ends, or takes them off again. */
export function addCrossTerms(plane: usize, sign: f32): void {
  const h = header();
  const sheet = sheetBytes();
  const signs = f32x4.splat(sign);
  const all = h.crossTerms;
  for (let group = entry(h.groupStarts, plane), end = entry(h.groupStarts, plane + 1); group < end; group++) {
    const at = h.fields + (entry(h.groups, group) << 2);
    const terms = all + 48 * group;
    const next = h.nextGroups + 12 * group;
    const x = v128.load(terms);
    addEnds(at, x, v128.shuffle<f32>(x, v128.load(all + 48 * entry(next, 0)), 1, 2, 3, 4), signs);
    addEnds(at + sheet, v128.load(terms, 16), v128.load(all + 48 * entry(next, 1), 16), signs);
    addEnds(at + 2 * sheet, v128.load(terms, 32), v128.load(all + 48 * entry(next, 2), 32), signs);
  }
}

/** phasor += weight·field, for the watched nodes from one multiple of four to another. */
export function addToPhasors(from: usize, to: usize): void {
  const h = header();
  const fields = h.fields;
  const weights = h.weights;
  const last = weights + (h.toneCount << 3);
  let sums = h.phasors + from * (h.toneCount << 3);
  for (let node = h.watched + (from << 2), end = h.watched + (to << 2); node < end; node += 16) {
    let values = v128.load32_zero(fields + (entry(node, 0) << 2));
    values = v128.load32_lane(fields + (entry(node, 1) << 2), values, 1);
    values = v128.load32_lane(fields + (entry(node, 2) << 2), values, 2);
    values = v128.load32_lane(fields + (entry(node, 3) << 2), values, 3);
    for (let weight = weights; weight < last; weight += 4, sums += 16)
      v128.store(sums, f32x4.add(v128.load(sums), f32x4.mul(values, v128.load32_splat(weight))));
  }
}
