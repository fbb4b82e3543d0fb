import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, execute, folderWith, lenswave, smallLens, SOURCE_ALONE } from './support.js';

const SWEEP = ['sweep', 'scene.yaml', '--vary', 'lens.shells=2..13', '--backend', 'cpu', '--json'];
const folder = (files = {}) => folderWith({ 'scene.yaml': smallLens(), ...files });
const serial = await lenswave([...SWEEP, '--workers', '1'], { cwd: folder() });

test('pooled, and resumed after SIGKILL, a sweep gives the numbers that it gives in turn', async () => {
  const cwd = folder();
  const env = { LENSWAVE_CACHE: join(cwd, 'cache') };
  const killOnceSaved = (child) => {
    const timer = setInterval(
      () => existsSync(env.LENSWAVE_CACHE) && readdirSync(env.LENSWAVE_CACHE).length && child.kill('SIGKILL'),
      50,
    );
    child.on('exit', () => clearInterval(timer));
  };
  expect((await lenswave([...SWEEP, '--workers', '1'], { cwd, env, onStart: killOnceSaved })).code).toBe('SIGKILL');
  const resumed = await lenswave([...SWEEP, '--workers', '2'], { cwd, env });
  expect(resumed).toMatchObject({
    code: 0,
    stdout: serial.stdout,
    stderr: expect.stringMatching(/Resuming: \d+ runs/),
  });
  expect(readdirSync(env.LENSWAVE_CACHE)).toEqual([]);
});

test('one point that cannot be built and one that cannot be solved are reported, and the rest kept', async () => {
  const cwd = folderWith({
    'scene.yaml':
      'frequency: 3 GHz\nlens: {type: sphere, diameter: 200 mm, material: abs}\nsource: {type: huygens, gap: 1 mm}',
  });
  const { code, stdout, stderr } = await lenswave(
    ['sweep', 'scene.yaml', '--vary', 'source.gap=-5mm,0mm,20mm,30mm', '--json', '--workers', '2'],
    { cwd },
  );
  const { runs, failed } = JSON.parse(stdout);
  expect([code, runs.length, failed.map(({ values }) => values['source.gap'])]).toEqual([1, 2, ['-5 mm', '0 mm']]);
  expect(stderr).toMatch(/Not solved with source.gap = 0 mm: .*touches a lossy layer/);
});

test('shards merge into the same numbers, and one that is missing is named', async () => {
  // This sbatch only notes what it was asked. test/slurm runs the real one.
  const cwd = folder({ sbatch: '#!/bin/sh\necho "$@" > asked\necho 42\n' });
  chmodSync(join(cwd, 'sbatch'), 0o755);
  const out = "it's a $dir";
  const submit = () =>
    lenswave([...SWEEP, '--slurm', '--shards', '3', '--sbatch=--time=5', '--out', out], {
      cwd,
      env: { PATH: `${cwd}:${process.env.PATH}` },
    });
  expect(JSON.parse((await submit()).stdout)).toMatchObject({ job: '42', shards: [0, 1, 2] });
  rmSync(join(cwd, 'scene.yaml'));
  for (const shard of ['0', '2']) await lenswave(['shard', out, shard], { cwd });
  expect(await lenswave(['merge', out, '--json'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Shards 1 of 3 are missing.*--array=1 --time=5 job.sh/),
  });
  await lenswave(['shard', out, '1'], { cwd });
  expect(await lenswave(['merge', out, '--json'], { cwd })).toMatchObject({ code: 0, stdout: serial.stdout });
  expect(readFileSync(join(cwd, out, 'asked'), 'utf8')).toBe('--parsable --array=0-2 --time=5 job.sh\n');
});

test.skipIf(!existsSync('/dev/full'))(
  'a journal outlives a failed write, and only its sound lines are used',
  async () => {
    const cwd = folderWith({ 's.yaml': SOURCE_ALONE });
    const env = { LENSWAVE_CACHE: join(cwd, 'cache') };
    const sweep = ['sweep', 's.yaml', '--vary', 'frequency=1..4GHz', '--json'];
    const full = await execute('sh', ['-c', '"$@" > /dev/full', 'sh', process.execPath, BIN, ...sweep], { cwd, env });
    expect(full).toMatchObject({ code: 1, stderr: expect.stringMatching(/no space left.*runs are kept/s) });

    const journal = join(env.LENSWAVE_CACHE, readdirSync(env.LENSWAVE_CACHE)[0]);
    const [changed, unchecked, ...sound] = readFileSync(journal, 'utf8').trim().split('\n');
    const wrong = (line) => line.replace('"gainDbi":4', '"gainDbi":5');
    writeFileSync(journal, [wrong(changed), wrong(unchecked).replace(/^\w+ /, ''), ...sound].join('\n'));
    const resumed = await lenswave(sweep, { cwd, env });
    expect(resumed.stderr).toMatch(/damaged.* 1 run .*earlier lenswave saved 1 run.*Resuming: 2 runs/s);
    // A Huygens source has a directivity of 3.
    expect(JSON.parse(resumed.stdout).runs.map(({ metrics }) => metrics.gainDbi.toFixed(3))).toEqual(
      Array(4).fill('4.771'),
    );
    expect(existsSync(journal)).toBe(false);

    mkdirSync(journal);
    expect(await lenswave(sweep, { cwd, env })).toMatchObject({
      code: 0,
      stdout: resumed.stdout,
      stderr: expect.stringMatching(/^warning: Cannot read .*starts afresh/),
    });
  },
);
