/** Fills the ghosts behind a mirror. The plane holds the third node of E, and lies between the second and third of H. */
import { axisAt, header, sheetBytes } from './header';

function reflect(kind: usize, parity: f32, first: usize, step: usize, bytes: usize): void {
  const sign = f32x4.splat(kind ? -parity : parity);
  for (let ghost: usize = 0; ghost < 2; ghost++) {
    const to = first + ghost * step;
    const from = first + (4 - kind - ghost) * step;
    for (let at: usize = 0; at < bytes; at += 16) v128.store(to + at, f32x4.mul(sign, v128.load(from + at)));
  }
}

export function mirrorRows(kind: usize, plane: usize): void {
  const parity = axisAt(1).parity;
  if (!parity) return;
  const h = header();
  const first = h.fields + plane * h.planeBytes + 3 * kind * sheetBytes();
  reflect(kind, parity, first, h.rowBytes, h.rowBytes);
  reflect(kind, parity, first + 2 * sheetBytes(), h.rowBytes, h.rowBytes);
}

export function mirrorPlanes(kind: usize): void {
  const parity = axisAt(2).parity;
  const h = header();
  if (parity) reflect(kind, parity, h.fields + 3 * kind * sheetBytes(), h.planeBytes, 2 * sheetBytes());
}
