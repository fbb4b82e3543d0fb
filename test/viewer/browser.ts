/** Starts `lenswave serve` and Chromium, for the tests and the benchmark. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { type Browser, chromium, type Page } from 'playwright-core';

export interface Served {
  url: string;
  /** Gives the exit code. */
  stop(): Promise<number>;
}

export async function served(args: string[] = [], bin = 'dist/lenswave.js', cwd?: string): Promise<Served> {
  const child = spawn(process.execPath, [bin, 'serve', '--port', '0', '--json', ...args], { cwd });
  const ended = once(child, 'exit').then(([code]): number => code);
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    ended.then(() => Promise.reject(new Error(String(child.stderr.read())))),
  ]);
  return { url: JSON.parse(String(line)).url, stop: () => (child.kill('SIGINT'), ended) };
}

/** With WebGPU it is on SwiftShader, which every Chromium holds. */
export function launch(webGpu: boolean): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
  if (!existsSync(executablePath))
    throw new Error(
      `There is no ${executablePath}. Install Debian's chromium, or set CHROMIUM to the path of another.`,
    );
  const adapter = webGpu
    ? ['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader']
    : ['--disable-features=WebGPUService'];
  return chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader', ...adapter] });
}

export const settled = (page: Page, state = 'final'): Promise<unknown> =>
  page.waitForSelector(`#results[data-state="${state}"]`, { timeout: 100_000 });

/** Playwright's own `waitForFunction` polls by `eval`, which the page's Content-Security-Policy forbids. */
export async function until(holds: () => Promise<boolean>): Promise<void> {
  for (const end = Date.now() + 100_000; !(await holds()); await setTimeout(50))
    if (Date.now() > end) throw new Error(`It never came about that ${holds}`);
}

/** Opens one of `scenes/`, as a user would from a folder. */
export async function choose(page: Page, example: string): Promise<void> {
  const before = await page.textContent('#editor');
  await page.setInputFiles('#files', `scenes/${example}.yaml`);
  await until(async () => (await page.textContent('#editor')) !== before);
}

/** A lens that `auto` gives to a full-wave solver. */
export const hyperbolicLens = (wavelengths: number, more = ''): string => `frequency: 10 GHz
lens: { type: hyperbolic, diameter: ${wavelengths} lambda, focalLength: ${wavelengths} lambda, material: rexolite }
source: { type: gaussian, taper: 10 dB, taperAngle: 25 deg }
${more}`;

/** A corner of a cube, as an OBJ file. */
export const tetrahedronObj = (side: number): string =>
  `v 0 0 0\nv ${side} 0 0\nv 0 ${side} 0\nv 0 0 ${side}\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n`;
