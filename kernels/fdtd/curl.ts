/**
 * Half a step, four cells at a time:
 *
 *   H ← H − gain·Δt·∇×E        E ← decay·E + gain·Δt·∇×H
 *
 * In the PML each slope d becomes d + ψ, with ψ ← b·ψ + c·d. The axes' tables hold Δt, the sign and the cells' widths.
 */
import { Axis, axisAt, entry, GHOSTS, header, sheetBytes } from './header';
import { mirrorPlanes, mirrorRows } from './mirror';

/** From `at` to `at + step`. The wide form is 24 times the difference of fourth order, whose weights are 9/8 and −1/24. */
// @inline
function difference(isWide: bool, near: v128, at: usize, step: usize): v128 {
  const inner = f32x4.sub(v128.load(at + step), v128.load(at));
  if (!isWide) return inner;
  return f32x4.sub(f32x4.mul(inner, near), f32x4.sub(v128.load(at + (step << 1)), v128.load(at - step)));
}

// @inline
function stretched(slope: v128, memory: usize, fading: v128, share: v128): v128 {
  const psi = f32x4.add(f32x4.mul(v128.load(memory), fading), f32x4.mul(slope, share));
  v128.store(memory, psi);
  return f32x4.add(slope, psi);
}

/** A cell's place among those of an axis's two PMLs, or −1. */
// @inline
function placeInLayers(axis: Axis, cell: usize): isize {
  if (cell < GHOSTS + axis.lowLayer) return cell - GHOSTS;
  const past = <isize>(cell + GHOSTS + axis.highLayer - axis.count);
  return past < 0 ? -1 : past + axis.lowLayer;
}

// @inline
function stepPlane(isWide: bool, kind: usize, plane: usize): void {
  const h = header();
  const x = axisAt(0);
  const y = axisAt(1);
  const z = axisAt(2);
  const row = h.rowBytes;
  const sheet = sheetBytes();
  const planeBytes = h.planeBytes;
  const pool = h.pool;
  const near = f32x4.splat(27 * <f32>h.isWide);
  // Each table has the scale, b and c of E, and then those of H.
  const tableX = x.table + 3 * kind * row;
  const tableZ = z.table + ((3 * kind * z.count + plane) << 2);
  const scaleZ = v128.load32_splat(tableZ);
  const layerZ = placeInLayers(z, plane);
  const lowEnd = (GHOSTS + x.lowLayer) << 2;
  const end = row - (GHOSTS << 2);
  const highStart = end - (x.highLayer << 2);
  const layersX = (x.lowLayer + x.highLayer) << 2;
  const first = h.fields + plane * planeBytes;
  // The slopes of H are taken backward.
  const backX: usize = kind ? 0 : 4;
  const backY = kind ? 0 : row;
  const backZ = kind ? 0 : planeBytes;
  const parityX = kind ? x.parity : -x.parity;

  for (let j = GHOSTS; j < y.count - GHOSTS; j++) {
    const own = first + 3 * kind * sheet + j * row;
    const other = first + 3 * (1 - kind) * sheet + j * row;
    const tableY = y.table + ((3 * kind * y.count + j) << 2);
    const scaleY = v128.load32_splat(tableY);
    const layerY = placeInLayers(y, j);
    const slots = h.rows + 36 * (plane * y.count + j);
    const gainX = pool + (entry(slots, 3 * kind) << 2);
    const gainY = pool + (entry(slots, 3 * kind + 1) << 2);
    const gainZ = pool + (entry(slots, 3 * kind + 2) << 2);
    const decayX = entry(slots, 6) << 2;
    const decayY = entry(slots, 7) << 2;
    const decayZ = entry(slots, 8) << 2;
    const isLossy = !kind && (decayX | decayY | decayZ) != 0;
    let memoryX = h.memoryX + 2 * layersX * (2 * (plane * y.count + j) + kind);
    const memoryY = h.memoryY + 2 * row * (2 * (plane * (y.lowLayer + y.highLayer) + layerY) + kind);
    const memoryZ = h.memoryZ + 2 * row * (2 * (layerZ * y.count + j) + kind);

    if (parityX) {
      for (let part = other + sheet; part <= other + 2 * sheet; part += sheet) {
        store<f32>(part, parityX * load<f32>(part + 12 + 4 * kind));
        store<f32>(part, parityX * load<f32>(part + 8 + 4 * kind), 4);
      }
    }

    for (let i = GHOSTS << 2; i < end; i += 16) {
      const fx = other + i;
      const fy = fx + sheet;
      const fz = fy + sheet;
      const scaleX = v128.load(tableX + i);
      let yByX = f32x4.mul(difference(isWide, near, fy - backX, 4), scaleX);
      let zByX = f32x4.mul(difference(isWide, near, fz - backX, 4), scaleX);
      if (i < lowEnd || i >= highStart) {
        const fading = v128.load(tableX + row + i);
        const share = v128.load(tableX + 2 * row + i);
        yByX = stretched(yByX, memoryX, fading, share);
        zByX = stretched(zByX, memoryX + 16, fading, share);
        memoryX += 32;
      }
      let xByY = f32x4.mul(difference(isWide, near, fx - backY, row), scaleY);
      let zByY = f32x4.mul(difference(isWide, near, fz - backY, row), scaleY);
      if (layerY >= 0) {
        const fading = v128.load32_splat(tableY + (y.count << 2));
        const share = v128.load32_splat(tableY + (y.count << 3));
        xByY = stretched(xByY, memoryY + 2 * i, fading, share);
        zByY = stretched(zByY, memoryY + 2 * i + 16, fading, share);
      }
      const curlZ = f32x4.sub(yByX, xByY);
      let xByZ = f32x4.mul(difference(isWide, near, fx - backZ, planeBytes), scaleZ);
      let yByZ = f32x4.mul(difference(isWide, near, fy - backZ, planeBytes), scaleZ);
      if (layerZ >= 0) {
        const fading = v128.load32_splat(tableZ + (z.count << 2));
        const share = v128.load32_splat(tableZ + (z.count << 3));
        xByZ = stretched(xByZ, memoryZ + 2 * i, fading, share);
        yByZ = stretched(yByZ, memoryZ + 2 * i + 16, fading, share);
      }
      const at = own + i;
      let oldX = v128.load(at);
      let oldY = v128.load(at + sheet);
      let oldZ = v128.load(at + (sheet << 1));
      if (isLossy) {
        oldX = f32x4.mul(oldX, v128.load(pool + decayX + i));
        oldY = f32x4.mul(oldY, v128.load(pool + decayY + i));
        oldZ = f32x4.mul(oldZ, v128.load(pool + decayZ + i));
      }
      v128.store(at, f32x4.add(oldX, f32x4.mul(f32x4.sub(zByY, yByZ), v128.load(gainX + i))));
      v128.store(at + sheet, f32x4.add(oldY, f32x4.mul(f32x4.sub(xByZ, zByX), v128.load(gainY + i))));
      v128.store(at + (sheet << 1), f32x4.add(oldZ, f32x4.mul(curlZ, v128.load(gainZ + i))));
    }
  }
}

function wideElectric(plane: usize): void {
  stepPlane(true, 0, plane);
}

function wideMagnetic(plane: usize): void {
  stepPlane(true, 1, plane);
}

function narrowElectric(plane: usize): void {
  stepPlane(false, 0, plane);
}

function narrowMagnetic(plane: usize): void {
  stepPlane(false, 1, plane);
}

/** `kind` is 0 for E and 1 for H. The first two planes must be stepped by one thread, in order. */
export function addCurl(kind: usize, plane: usize): void {
  if (plane == GHOSTS) mirrorPlanes(1 - kind);
  mirrorRows(1 - kind, plane);
  if (header().isWide) {
    if (kind) wideMagnetic(plane);
    else wideElectric(plane);
  } else if (kind) narrowMagnetic(plane);
  else narrowElectric(plane);
}
