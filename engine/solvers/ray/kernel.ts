/** The shader that traces a model, and the buffers that describe the model to it. */
import bundleWgsl from '../../../shaders/bundle.wgsl';
import fresnelWgsl from '../../../shaders/fresnel.wgsl';
import mathWgsl from '../../../shaders/math.wgsl';
import batchWgsl from '../../../shaders/ray-batch.wgsl';
import recordsWgsl from '../../../shaders/ray-records.wgsl';
import crossingWgsl from '../../../shaders/shell-crossing.wgsl';
import transitWgsl from '../../../shaders/sphere-transit.wgsl';
import spheresWgsl from '../../../shaders/trace-spheres.wgsl';
import type { Gpu } from '../../base/device.js';
import { Shader } from '../../gpu/shader.js';
import { SPARE_RINGS } from './radiation/huygens-surface.js';
import type { Model } from './model.js';
import { GRADED_WGSL, REVOLVED_WGSL, revolvedBuffers } from './revolved/buffers.js';
import * as rules from './rules.js';
import type { SphereModel } from './spheres/shells.js';

export const WORKGROUP = 64;
const MOST_UNIFORM_BYTES = 1 << 16;

const PRELUDE = [mathWgsl, batchWgsl, recordsWgsl, bundleWgsl, fresnelWgsl];
const SOURCES = {
  spheres: [crossingWgsl, transitWgsl, spheresWgsl],
  revolved: [REVOLVED_WGSL],
  graded: [GRADED_WGSL],
};
const shaders = new Map<string, Shader>();

/** llvmpipe runs both sides of every branch, so films and plates are compiled only for a model that has some. */
function shaderFor(model: Model): Shader {
  const kind = model.kind === 'revolved' && model.graded ? 'graded' : model.kind;
  const LAYERED =
    model.kind === 'revolved' && model.patches.some(({ film, plates }) => film[0] || plates[0] || plates[2]);
  const key = `${kind} ${LAYERED}`;
  if (!shaders.has(key))
    shaders.set(key, new Shader({ ...rules, SPARE_RINGS, WORKGROUP, LAYERED }, ...PRELUDE, ...SOURCES[kind]));
  return shaders.get(key)!;
}

function sphereBuffers({ radius, distance, shells, rings, cap }: SphereModel): Record<string, object> {
  const ringIntervals = Math.max(0, rings.length - 1 - 2 * SPARE_RINGS);
  const clearance = distance * distance - 1;
  return { lens: { cap, radius, distance, clearance, ringIntervals, shellCount: shells.length }, parts: shells };
}

export interface Kernel {
  /** It knows the layouts, and `code` is what to compile. */
  shader: Shader;
  code: string;
  /** In the order of the bindings, from 3 up. */
  inputs: { name: string; use: 'uniform' | 'storage'; contents: ArrayBuffer }[];
}

export function kernelFor(model: Model, { device, hardware }: Gpu): Kernel {
  const shader = shaderFor(model);
  const inputs = Object.entries(model.kind === 'spheres' ? sphereBuffers(model) : revolvedBuffers(model)).map(
    ([name, values]) => ({ name, use: shader.useOf(name), contents: shader.packed(name, values) }),
  );
  // llvmpipe reads a uniform buffer four times as fast as storage. Hardware has no such liking where rays part ways.
  const parts = inputs.find(({ name }) => name === 'parts')!;
  const room = Math.min(MOST_UNIFORM_BYTES, device.limits.maxUniformBufferBindingSize);
  if (hardware || !(parts.contents.byteLength <= room)) return { shader, code: shader.code, inputs };
  const padded = new Uint8Array(room);
  padded.set(new Uint8Array(parts.contents));
  Object.assign(parts, { use: 'uniform', contents: padded.buffer });
  return { shader, code: shader.withUniform('parts', room), inputs };
}
