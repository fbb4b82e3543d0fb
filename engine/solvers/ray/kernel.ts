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
import type { AnyModel } from './model.js';
import { GRADED_WGSL, REVOLVED_WGSL, revolvedBuffers } from './revolved/buffers.js';
import * as rules from './rules.js';
import { GRADED_SOLIDS_WGSL, solidBuffers, solidFeatures, SOLIDS_WGSL } from './solids/buffers.js';
import type { SphereModel } from './spheres/shells.js';

export const WORKGROUP = 64;
const MOST_UNIFORM_BYTES = 1 << 16;

const OFTEN_READ = ['parts', 'solids', 'corners', 'normals'];

const PRELUDE = [mathWgsl, batchWgsl, recordsWgsl, bundleWgsl, fresnelWgsl];
const SOURCES = {
  spheres: [crossingWgsl, transitWgsl, spheresWgsl],
  revolved: [REVOLVED_WGSL],
  'graded revolved': [GRADED_WGSL],
  solids: [SOLIDS_WGSL],
  'graded solids': [GRADED_SOLIDS_WGSL],
};
const shaders = new Map<string, Shader>();

/** llvmpipe runs both sides of every branch, so films and plates are compiled only for a model that has some. */
function shaderFor(model: AnyModel): Shader {
  const kind = model.kind !== 'spheres' && model.graded ? (`graded ${model.kind}` as const) : model.kind;
  const LAYERED =
    model.kind === 'revolved' && model.patches.some(({ film, plates }) => film[0] || plates[0] || plates[2]);
  const features = model.kind === 'solids' ? solidFeatures(model) : { LAYERED };
  const key = `${kind} ${Object.values(features)}`;
  if (!shaders.has(key))
    shaders.set(key, new Shader({ ...rules, SPARE_RINGS, WORKGROUP, ...features }, ...PRELUDE, ...SOURCES[kind]));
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

export function kernelFor(model: AnyModel, { device, hardware }: Gpu): Kernel {
  const shader = shaderFor(model);
  const buffers =
    model.kind === 'spheres'
      ? sphereBuffers(model)
      : model.kind === 'solids'
        ? solidBuffers(model)
        : revolvedBuffers(model);
  const room = Math.min(MOST_UNIFORM_BYTES, device.limits.maxUniformBufferBindingSize);
  const uniforms: string[] = [];
  const inputs = Object.entries(buffers).map(([name, values]): Kernel['inputs'][number] => {
    const contents = values instanceof ArrayBuffer ? values : shader.packed(name, values);
    // llvmpipe reads a uniform buffer four times as fast as storage. Hardware has no such liking where rays part ways.
    if (hardware || !OFTEN_READ.includes(name) || !(contents.byteLength <= room))
      return { name, use: shader.useOf(name), contents };
    const padded = new Uint8Array(room);
    padded.set(new Uint8Array(contents));
    uniforms.push(name);
    return { name, use: 'uniform', contents: padded.buffer };
  });
  return { shader, code: shader.withUniforms(uniforms, room), inputs };
}
