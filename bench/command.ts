/** Times whole commands, each in a process of its own. */
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Run } from '../engine/result.js';

export interface Timed {
  run: Run;
  seconds: number;
  /** Of all its threads. */
  processorSeconds: number;
  peakBytes: number;
}

const REPORT_USAGE = "process.on('exit', () => require('fs').writeSync(3, JSON.stringify(process.resourceUsage())));";

/** Where there is `taskset`, it holds the program to one core, so that no compiler or BLAS thread has another. */
export function onOneCore(command: string[]): string[] {
  const { status, stdout } = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
  return status === 0 ? ['taskset', '-c', /\d+\s*$/.exec(stdout)![0].trim(), ...command] : command;
}

export const execute = ([program, ...args]: string[], env: NodeJS.ProcessEnv = {}): SpawnSyncReturns<string> =>
  spawnSync(program, args, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });

const PYTHONS = { Meep: 'MEEP_PYTHON', openEMS: 'OPENEMS_PYTHON' };

/** The JSON that one of our Python scripts prints, on one core. If the peer is not there, it says how to get it. */
export function answerOfPeer<Answer>(
  peer: keyof typeof PYTHONS,
  script: string,
  args: (string | number)[],
): Answer | undefined {
  const command = [process.env[PYTHONS[peer]] ?? '/usr/bin/python3', `bench/${script}`, ...args.map(String)];
  const { status, stdout } = execute(onOneCore(command), { OMP_NUM_THREADS: '1' });
  if (status === 0) return JSON.parse(/^\{.*/m.exec(stdout)![0]);
  console.log(
    `  ${peer} did not run. Install python3-${peer.toLowerCase()}, or set ${PYTHONS[peer]} to a Python that has it.`,
  );
  return undefined;
}

/** `lenswave` with a command and its flags, from its start to its exit. `files` lie beside the scene. */
export function timedCommand(
  scene: object,
  words: (folder: string) => string[],
  { pinned = true, program = 'dist/lenswave.js', files = {} as Record<string, Uint8Array> } = {},
): Omit<Timed, 'run'> & { stdout: string } {
  const folder = mkdtempSync(join(tmpdir(), 'lenswave-bench-'));
  try {
    const [file, preload] = [join(folder, 'scene.yaml'), join(folder, 'usage.cjs')];
    writeFileSync(file, JSON.stringify(scene));
    writeFileSync(preload, `if (require('worker_threads').isMainThread) ${REPORT_USAGE}`);
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const [name, ...flags] = words(folder);
    const whole = [process.execPath, '--require', preload, program, name, file, ...flags];
    const command = pinned ? onOneCore(whole) : whole;
    const start = performance.now();
    const { status, stdout, stderr, output } = execute(command);
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`lenswave ${name} failed.\n${stderr}`);
    const usage: NodeJS.ResourceUsage = JSON.parse(output[3]!);
    const processorSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return { stdout, seconds, processorSeconds, peakBytes: 1024 * usage.maxRSS };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function timedRun(
  scene: object,
  { workers = 1, pinned = true, report = false, backend = 'cpu', program = 'dist/lenswave.js' } = {},
): Timed {
  const flags = ['--json', '--backend', backend, '--workers', String(workers)];
  const words = (folder: string): string[] => ['run', ...flags, ...(report ? ['--out', folder] : [])];
  const { stdout, ...timed } = timedCommand(scene, words, { pinned, program });
  return { run: JSON.parse(stdout).runs[0], ...timed };
}
