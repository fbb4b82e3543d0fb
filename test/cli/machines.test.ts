// Other machines, as far as this one can stand in for them. test/slurm runs a real Slurm.

import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, lenswave, ROOT, smallLens, SOURCE_ALONE } from './support.js';

/** A folder whose commands first run this script, which stands in for the system. */
function patched(script, files = {}) {
  const cwd = folderWith({ 'patch.cjs': script, ...files });
  return { cwd, env: { NODE_OPTIONS: '--require ./patch.cjs', LENSWAVE_ADAPTER: '' } };
}

const failingDawn = (platform, message) => `
  const dlopen = process.dlopen;
  process.dlopen = (module, file, ...rest) => {
    if (!file.endsWith('dawn.node')) return dlopen(module, file, ...rest);
    Object.defineProperty(process, 'platform', { value: '${platform}' });
    throw Object.assign(new Error(${JSON.stringify(message)}), { code: 'ERR_DLOPEN_FAILED' });
  };`;

test.each([
  ['linux', "/lib64/libc.so.6: version `GLIBC_2.33' not found", /glibc 2\.34.*container/s],
  ['linux', "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found", /GCC 12.*LD_LIBRARY_PATH/s],
  ['darwin', 'dlopen(dawn.node): Symbol not found: _OBJC_CLASS_$_MTLLogStateDescriptor', /macOS 15.*Upgrade/s],
  ['win32', 'Das angegebene Modul wurde nicht gefunden.', /MSVCP140.*Redistributable/s],
])('doctor says why Dawn will not load on %s: %s', async (platform, message, told) => {
  const { stdout } = await lenswave(['doctor'], patched(failingDawn(platform, message)));
  expect(stdout).toMatch(told);
  expect(stdout).not.toMatch(/Mesa|GPU's driver/);
});

test('so does the warning of a run, which goes on without it', async () => {
  const scene = { 's.yaml': smallLens('2 GHz', 'solver: ray\nrays: {count: 1000}') };
  const launch = patched(failingDawn('linux', "version `GLIBC_2.34' not found"), scene);
  const { code, stderr } = await lenswave(['run', 's.yaml'], launch);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/warning: .*glibc 2\.34.*container/)]);
});

test('a locked file is named, and the folder stays all old', async () => {
  const old = { 'parts.csv': 'old', 'profile.csv': 'old', 'profile.dxf': 'old' };
  const launch = patched(
    `const fs = require('node:fs'), rename = fs.renameSync;
    fs.renameSync = (...paths) => {
      if (!paths.some((path) => path === 'profile.dxf')) return rename(...paths);
      throw Object.assign(new Error('resource busy or locked'), { code: 'EBUSY' });
    };
    require('node:module').syncBuiltinESMExports();`,
    { 's.yaml': smallLens(), ...old },
  );
  const { code, stderr } = await lenswave(['export', 's.yaml', '--out', '.'], launch);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/profile\.dxf: .*Excel/)]);
  expect(readdirSync(launch.cwd).sort()).toEqual([...Object.keys(old), 'patch.cjs', 's.yaml'].sort());
  for (const name of Object.keys(old)) expect(readFileSync(join(launch.cwd, name), 'utf8')).toBe('old');
});

test('git checks files out with line feeds, even when it is set to convert them', () => {
  const cwd = folderWith({ 'a.md': 'one\ntwo\n' });
  copyFileSync(join(ROOT, '.gitattributes'), join(cwd, '.gitattributes'));
  const env = { PATH: process.env.PATH };
  for (const args of [['init'], ['add', 'a.md'], ['checkout-index', '--prefix=clone/', 'a.md']])
    execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd, env, stdio: 'ignore' });
  expect(readFileSync(join(cwd, 'clone/a.md'), 'utf8')).toBe('one\ntwo\n');
});

/** A cluster whose sbatch notes what it is asked and prints a banner, and whose squeue prints the file "queue". */
function cluster() {
  const cwd = folderWith({ 's.yaml': SOURCE_ALONE, queue: '' });
  const scripts = {
    sbatch: 'echo "$@" > ../asked; echo "Welcome; 2 partitions are down"; echo "42;north"; echo "Quota: 7"',
    // As squeue's manual has it: hidden partitions need --all, and its variables narrow what it lists.
    squeue: `[ "$1" = --all ] && ! env | grep -q ^SQUEUE_ && cat "${cwd}/queue"; true`,
  };
  for (const [name, body] of Object.entries(scripts)) {
    writeFileSync(join(cwd, name), `#!/bin/sh\n${body}\n`);
    chmodSync(join(cwd, name), 0o755);
  }
  const run = (...args) =>
    lenswave(args, { cwd, env: { PATH: `${cwd}:${process.env.PATH}`, SQUEUE_STATES: 'RUNNING' } });
  const sweep = ['sweep', 's.yaml', '--vary', 'frequency=1..4GHz', '--slurm', '--out', 'out', '--json'];
  return {
    cwd,
    run,
    submit: async (...more) => JSON.parse((await run(...sweep, ...more)).stdout),
    asked: () => readFileSync(join(cwd, 'asked'), 'utf8'),
  };
}

test("the job's id is found among a site's banners", async () => {
  expect((await cluster().submit()).job).toBe('42');
});

test('options for sbatch are kept until they are given anew', async () => {
  const { submit, asked } = cluster();
  await submit('--sbatch=--time=5', '--sbatch=--account=a b');
  await submit('--sbatch=--time=9');
  expect(asked()).toBe('--parsable --array=0-3 --account=a b --time=9 job.sh\n');
});

test('shards that are still queued are not submitted again', async () => {
  const { cwd, run, submit } = cluster();
  await submit();
  const byHand = `50_3|lenswave|${realpathSync(join(cwd, 'out'))}`;
  writeFileSync(join(cwd, 'queue'), `CLUSTER: north\n42_[0-1]|mine|/a\n41_2|lenswave|/b\n${byHand}\n`);
  expect(await submit()).toMatchObject({ shards: [2], queued: [0, 1, 3] });
  expect((await run('merge', 'out')).stderr).toMatch(/Wait for 0-1,3.*--array=2 job/);
});

test('a shard with a changed digit counts as missing', async () => {
  const { cwd, run, submit } = cluster();
  await submit('--shards', '1');
  await run('shard', 'out', '0');
  const file = join(cwd, 'out/shards/0.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace('"gainDbi":4', '"gainDbi":5'));
  expect(await run('merge', 'out')).toMatchObject({ code: 1, stderr: expect.stringMatching(/damaged.*missing/s) });
});

test('a second Ctrl-C ends a command that never returns to the event loop', async () => {
  // Saving the first run holds the thread for good, and says so twice a second.
  const launch = patched(
    `const fs = require('node:fs');
    fs.appendFileSync = () => { for (;;) { fs.writeSync(2, 'busy'); for (const end = Date.now() + 500; Date.now() < end; ); } };
    require('node:module').syncBuiltinESMExports();`,
    { 's.yaml': SOURCE_ALONE },
  );
  let signals = 0;
  const { code } = await lenswave(['sweep', 's.yaml', '--vary', 'frequency=1..2GHz', '--workers', '1'], {
    ...launch,
    onStart: (child) =>
      child.stderr.on('data', () => child.kill(++signals > 20 ? 'SIGKILL' : signals < 3 ? 'SIGINT' : 0)),
  });
  expect(code).toBe('SIGINT');
});

test('a shard takes a node of 384 CPUs', async () => {
  const { run, submit } = cluster();
  await submit();
  expect((await run('shard', 'out', '0', '--workers', '384')).code).toBe(0);
});
