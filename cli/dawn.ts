import { isMainThread } from 'node:worker_threads';
import type { Gpu } from '../engine/base/device.js';
import { GpuError, messageOf } from '../engine/errors.js';
import type { Platform } from '../engine/platform.js';
import { type Diagnosis, whyDawnFailed } from './dawn-failure.js';
import { ADAPTER_KINDS, type AdapterKind, HOW_TO_GET_AN_ADAPTER, type Route, routesTo } from './drivers.js';
import { muted } from './mute.js';

export interface DawnPlatform extends Platform {
  /** Keeps Dawn's own warnings off the terminal. Only for a program that opens no files while it waits for the device. */
  quiet: boolean;
  /** Destroys the device, if one is open. The next `gpu()` opens another. */
  close(): Promise<void>;
}

type Dawn = typeof import('webgpu');

const SOFTWARE = /llvmpipe|softpipe|lavapipe|swiftshader|basic render/i;

/** Dawn frees an instance once it is collected, even under a live device, so each is kept for the process's life. */
const instances = new Map<string, GPU>();
let opening: Promise<Gpu> | undefined;

/** For listings that give one cure for all. There is a cure here only if no driver would help. */
export type Cause = Pick<Diagnosis, 'problem'> & Partial<Diagnosis>;

const noAdapter = (problem: string, cure: string, cause: Cause = { problem }): GpuError =>
  new GpuError(`No WebGPU adapter: ${problem}. ${cure}`, { cause });
const firstLine = (error: unknown): string => messageOf(error).split('\n')[0];

/** The kinds of adapter that LENSWAVE_ADAPTER allows, in the order in which they are tried. */
export function allowedKinds(): readonly AdapterKind[] {
  const setting = process.env.LENSWAVE_ADAPTER;
  if (!setting) return ADAPTER_KINDS;
  const kinds = ADAPTER_KINDS.filter((kind) => kind === setting);
  if (kinds.length || setting === 'none') return kinds;
  throw noAdapter(`LENSWAVE_ADAPTER is "${setting}"`, `Unset it, or use one of none, ${ADAPTER_KINDS.join(', ')}.`);
}

async function loadDawn(): Promise<Dawn> {
  if (!isMainThread) throw noAdapter('Dawn crashes in worker threads', 'Use the main thread or a child process.');
  try {
    const module = await import('webgpu');
    Object.assign(globalThis, module.globals);
    return module;
  } catch (error) {
    const diagnosis = whyDawnFailed(error);
    throw noAdapter(diagnosis.problem, diagnosis.cure, diagnosis);
  }
}

async function withEnvironment<T>(settings: Route['environment'], work: () => Promise<T>): Promise<T> {
  const before = Object.keys(settings).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, settings);
  try {
    return await work();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }
}

function nameOf({ vendor, device, description }: GPUAdapterInfo): string {
  if (/llvmpipe/i.test(device)) return `llvmpipe (${/Mesa \S+/.exec(description)?.[0] ?? description})`;
  if (/swiftshader/i.test(device)) return 'SwiftShader';
  return [device || vendor, description && `(${description})`].filter(Boolean).join(' ');
}

async function follow(module: Dawn, route: Route, kind: AdapterKind): Promise<Gpu | undefined> {
  const key = JSON.stringify(route);
  const instance = instances.get(key) ?? module.create(route.dawnOptions);
  instances.set(key, instance);
  const request = (): Promise<GPUAdapter | null> =>
    instance.requestAdapter({ featureLevel: 'compatibility', powerPreference: 'high-performance' });
  const adapter = await (dawn.quiet ? muted(request) : request());
  if (!adapter) return undefined;
  const { info, limits } = adapter;
  const hardware = !info.isFallbackAdapter && !SOFTWARE.test(`${info.device} ${info.description}`);
  if (kind === 'hardware' && !hardware) return undefined;
  const { maxBufferSize, maxStorageBufferBindingSize, maxUniformBufferBindingSize } = limits;
  const device = await adapter.requestDevice({
    label: 'lenswave',
    requiredLimits: { maxBufferSize, maxStorageBufferBindingSize, maxUniformBufferBindingSize },
  });
  return { device, adapter: nameOf(info), hardware };
}

async function search(): Promise<Gpu> {
  let failure = '';
  for (const kind of allowedKinds()) {
    // Even with no route to try, so that nobody is told to install a driver that Dawn could not use.
    const module = await loadDawn();
    for (const route of routesTo(kind)) {
      try {
        const gpu = await withEnvironment(route.environment, () => follow(module, route, kind));
        if (gpu) return gpu;
      } catch (error) {
        failure = ` (${kind}: ${firstLine(error)})`;
      }
    }
  }
  const setting = process.env.LENSWAVE_ADAPTER;
  const restriction = setting ? `LENSWAVE_ADAPTER=${setting} restricts the search. ` : '';
  throw noAdapter(`none found${failure}`, `${restriction}${HOW_TO_GET_AN_ADAPTER}`);
}

async function open(): Promise<Gpu> {
  const gpu = await search();
  const attempt = opening;
  // A driver's threads must stop before its library is unloaded.
  const destroy = (): void => gpu.device.destroy();
  process.once('exit', destroy);
  void gpu.device.lost.then(() => {
    process.off('exit', destroy);
    if (opening === attempt) opening = undefined;
  });
  return gpu;
}

/** The process's one WebGPU device. It does not keep the process alive, and a lost one is replaced when next asked for. */
export const dawn: DawnPlatform = {
  quiet: false,

  gpu: () => (opening ??= open()),

  async close(): Promise<void> {
    const attempt = opening;
    const gpu = await attempt?.catch(() => undefined);
    if (opening === attempt) opening = undefined;
    gpu?.device.destroy();
  },
};
