import { mat3, quat, vec3 } from 'gl-matrix';
import type { Radians } from '../units.js';

/** Plain arrays, so that gl-matrix works on them in f64; its own constructors would give f32. */
export type Vector = [x: number, y: number, z: number];
/** A rotation, column by column. */
export type Frame = [number, number, number, number, number, number, number, number, number];

export const vector = (): Vector => [0, 0, 0];
export const identityFrame = (): Frame => [1, 0, 0, 0, 1, 0, 0, 0, 1];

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

export const rotate = (frame: Frame, v: Vector): Vector => vec3.transformMat3(vector(), v, frame) as Vector;
export const inverted = (frame: Frame): Frame => mat3.transpose(identityFrame(), frame) as Frame;
