/** Puts a grid's strides into the code of kernels/fdtd/, where curl.ts has left marks for them. */
import base64 from 'virtual:fdtd-kernels';

/** An offset is five bytes of LEB128. The last three of a marked one are these, and the first two count the strides. */
const MARK = [0x80, 0xd0, 0x07];

let plain: Uint8Array | undefined;

/** `strides` are the bytes of a cell, a row, a sheet and a plane. A mark has two bits for the number of each. */
export function codeWith(strides: readonly number[]): Uint8Array<ArrayBuffer> {
  const code = (plain ??= Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))).slice();
  for (let at = 0; at + 5 <= code.length; at++) {
    if (code[at + 4] !== MARK[2] || code[at + 3] !== MARK[1] || code[at + 2] !== MARK[0]) continue;
    const counts = (code[at] & 0x7f) | ((code[at + 1] & 0x7f) << 7);
    const offset = strides.reduce((sum, stride, i) => sum + stride * ((counts >> (2 * i)) & 3), 0);
    for (let i = 0; i < 5; i++) code[at + i] = ((offset >>> (7 * i)) & 0x7f) | (i < 4 ? 0x80 : 0);
  }
  return code;
}
