/**
 * Half a step, four cells at a time:
 *
 *   H ← H − gain·Δt·∇×E        E ← decay·E + gain·Δt·∇×H
 *
 * In the PML each slope d becomes d + ψ, with ψ ← b·ψ + c·d. The axes' tables hold Δt, the sign and the cells' widths.
 */
import { Axis, axisAt, entry, GHOSTS, header, sheetBytes } from './header';
import { mirrorPlanes, mirrorRows } from './mirror';

/**
 * A load whose offset is a constant needs no arithmetic, but the strides are known only once there is a grid. So offsets
 * are written with these marks, and steppers/strides.ts puts the true strides in their place before it compiles the code.
 */
const MARK: usize = 0x7a000000;
const CELL: usize = 1;
const ROW: usize = 1 << 2;
const SHEET: usize = 1 << 4;
const PLANE: usize = 1 << 6;
const X: usize = MARK;
const Y: usize = MARK + SHEET;
const Z: usize = MARK + 2 * SHEET;

/** 24 times the difference of fourth order, whose weights are 9/8 and −1/24. `near` is 27. */
// @inline
function widened(inner: v128, near: v128, last: v128, first: v128): v128 {
  return f32x4.sub(f32x4.mul(inner, near), f32x4.sub(last, first));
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
  const fadingZ = v128.load32_splat(tableZ + (z.count << 2));
  const shareZ = v128.load32_splat(tableZ + (z.count << 3));
  const layerZ = placeInLayers(z, plane);
  const lowEnd = (GHOSTS + x.lowLayer) << 2;
  const end = row - (GHOSTS << 2);
  const highStart = end - (x.highLayer << 2);
  const layersX = (x.lowLayer + x.highLayer) << 2;
  const first = h.fields + plane * planeBytes;
  const parityX = kind ? x.parity : -x.parity;

  for (let j = GHOSTS; j < y.count - GHOSTS; j++) {
    const own = first + 3 * kind * sheet + j * row;
    const other = first + 3 * (1 - kind) * sheet + j * row;
    const tableY = y.table + ((3 * kind * y.count + j) << 2);
    const scaleY = v128.load32_splat(tableY);
    const fadingY = v128.load32_splat(tableY + (y.count << 2));
    const shareY = v128.load32_splat(tableY + (y.count << 3));
    const layerY = placeInLayers(y, j);
    const slots = h.rows + 36 * (plane * y.count + j);
    const gainX = pool + (entry(slots, 3 * kind) << 2);
    const gainY = pool + (entry(slots, 3 * kind + 1) << 2);
    const gainZ = pool + (entry(slots, 3 * kind + 2) << 2);
    const decayX = entry(slots, 6) << 2;
    const decayY = entry(slots, 7) << 2;
    const decayZ = entry(slots, 8) << 2;
    const isLossy = !kind && (decayX | decayY | decayZ) !== 0;
    let memoryX = h.memoryX + 2 * layersX * ((2 * plane + kind) * y.count + j);
    let memoryY = h.memoryY + 2 * row * ((2 * plane + kind) * (y.lowLayer + y.highLayer) + layerY);
    let memoryZ = h.memoryZ + 2 * row * ((2 * layerZ + kind) * y.count + j);
    // Each difference is read from one step before its two inner points. Those of H are taken backward.
    const alongX = other - 4 * (2 - kind);
    const alongY = other - row * (2 - kind);
    const alongZ = other - planeBytes * (2 - kind);

    if (parityX) {
      for (let part = other + sheet; part <= other + 2 * sheet; part += sheet) {
        store<f32>(part, parityX * load<f32>(part + 12 + 4 * kind));
        store<f32>(part, parityX * load<f32>(part + 8 + 4 * kind), 4);
      }
    }

    for (let i = GHOSTS << 2; i < end; i += 16) {
      const scaleX = v128.load(tableX + i);
      let yByX = f32x4.sub(v128.load(alongX + i, Y + 2 * CELL), v128.load(alongX + i, Y + CELL));
      if (isWide) yByX = widened(yByX, near, v128.load(alongX + i, Y + 3 * CELL), v128.load(alongX + i, Y));
      yByX = f32x4.mul(yByX, scaleX);
      let zByX = f32x4.sub(v128.load(alongX + i, Z + 2 * CELL), v128.load(alongX + i, Z + CELL));
      if (isWide) zByX = widened(zByX, near, v128.load(alongX + i, Z + 3 * CELL), v128.load(alongX + i, Z));
      zByX = f32x4.mul(zByX, scaleX);
      if (i < lowEnd || i >= highStart) {
        const fading = v128.load(tableX + i, MARK + ROW);
        const share = v128.load(tableX + i, MARK + 2 * ROW);
        yByX = stretched(yByX, memoryX, fading, share);
        zByX = stretched(zByX, memoryX + 16, fading, share);
        memoryX += 32;
      }
      let xByY = f32x4.sub(v128.load(alongY + i, X + 2 * ROW), v128.load(alongY + i, X + ROW));
      if (isWide) xByY = widened(xByY, near, v128.load(alongY + i, X + 3 * ROW), v128.load(alongY + i, X));
      xByY = f32x4.mul(xByY, scaleY);
      let zByY = f32x4.sub(v128.load(alongY + i, Z + 2 * ROW), v128.load(alongY + i, Z + ROW));
      if (isWide) zByY = widened(zByY, near, v128.load(alongY + i, Z + 3 * ROW), v128.load(alongY + i, Z));
      zByY = f32x4.mul(zByY, scaleY);
      if (layerY >= 0) {
        xByY = stretched(xByY, memoryY, fadingY, shareY);
        zByY = stretched(zByY, memoryY + 16, fadingY, shareY);
        memoryY += 32;
      }
      const curlZ = f32x4.sub(yByX, xByY);
      let xByZ = f32x4.sub(v128.load(alongZ + i, X + 2 * PLANE), v128.load(alongZ + i, X + PLANE));
      if (isWide) xByZ = widened(xByZ, near, v128.load(alongZ + i, X + 3 * PLANE), v128.load(alongZ + i, X));
      xByZ = f32x4.mul(xByZ, scaleZ);
      let yByZ = f32x4.sub(v128.load(alongZ + i, Y + 2 * PLANE), v128.load(alongZ + i, Y + PLANE));
      if (isWide) yByZ = widened(yByZ, near, v128.load(alongZ + i, Y + 3 * PLANE), v128.load(alongZ + i, Y));
      yByZ = f32x4.mul(yByZ, scaleZ);
      if (layerZ >= 0) {
        xByZ = stretched(xByZ, memoryZ, fadingZ, shareZ);
        yByZ = stretched(yByZ, memoryZ + 16, fadingZ, shareZ);
        memoryZ += 32;
      }
      const at = own + i;
      let oldX = v128.load(at, X);
      let oldY = v128.load(at, Y);
      let oldZ = v128.load(at, Z);
      if (isLossy) {
        oldX = f32x4.mul(oldX, v128.load(pool + decayX + i));
        oldY = f32x4.mul(oldY, v128.load(pool + decayY + i));
        oldZ = f32x4.mul(oldZ, v128.load(pool + decayZ + i));
      }
      v128.store(at, f32x4.add(oldX, f32x4.mul(f32x4.sub(zByY, yByZ), v128.load(gainX + i))), X);
      v128.store(at, f32x4.add(oldY, f32x4.mul(f32x4.sub(xByZ, zByX), v128.load(gainY + i))), Y);
      v128.store(at, f32x4.add(oldZ, f32x4.mul(curlZ, v128.load(gainZ + i))), Z);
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
  if (plane === GHOSTS) mirrorPlanes(1 - kind);
  mirrorRows(1 - kind, plane);
  if (header().isWide) {
    if (kind) wideMagnetic(plane);
    else wideElectric(plane);
  } else if (kind) narrowMagnetic(plane);
  else narrowElectric(plane);
}
