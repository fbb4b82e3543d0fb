import { mat3, quat, vec3 } from 'gl-matrix';
import type { Radians } from '../base/units.js';

/** Plain arrays, so that gl-matrix works on them in f64; its own constructors would give f32. */
export type Vector = [x: number, y: number, z: number];
/** A rotation, column by column. */
export type Frame = [number, number, number, number, number, number, number, number, number];

export const identityFrame = (): Frame => [1, 0, 0, 0, 1, 0, 0, 0, 1];

// The tracer's inner loops use these: V8 keeps a literal's numbers in registers, which an out-argument prevents.
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const times = (p: number, a: Vector): Vector => [p * a[0], p * a[1], p * a[2]];
export const plus = (a: Vector, q: number, b: Vector): Vector => [a[0] + q * b[0], a[1] + q * b[1], a[2] + q * b[2]];
export const combine = (p: number, a: Vector, q: number, b: Vector): Vector => [
  p * a[0] + q * b[0],
  p * a[1] + q * b[1],
  p * a[2] + q * b[2],
];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function directionOf(theta: Radians, phi: Radians): Vector {
  return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
}

export function anglesOf([x, y, z]: Vector): { theta: Radians; phi: Radians } {
  return { theta: Math.atan2(Math.hypot(x, y), z), phi: Math.atan2(y, x) };
}

/** The shortest turn that takes +z to (θ, φ). It takes x and y to the Ludwig-3 vectors of that direction. */
export function frameToward(theta: Radians, phi: Radians): Frame {
  const turn = quat.setAxisAngle([0, 0, 0, 1], [-Math.sin(phi), Math.cos(phi), 0], theta);
  return mat3.fromQuat(identityFrame(), turn) as Frame;
}

export const rotate = (frame: Frame, v: Vector): Vector => vec3.transformMat3([NaN, NaN, NaN], v, frame) as Vector;
export const inverted = (frame: Frame): Frame => mat3.transpose(identityFrame(), frame) as Frame;
