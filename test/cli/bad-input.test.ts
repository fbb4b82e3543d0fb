import { expect, test } from 'vitest';
import { smallLens, SOURCE_ALONE, withScene } from './support.js';

const STACK_FRAME = /^\s+at /m;

test.each([
  [[], /Usage: lenswave/],
  [['rnu'], /Did you mean run/],
  [['run'], /missing required argument 'scene'/],
  [['run', 'scene.yaml', '--backend', 'tpu'], /auto, gpu, cpu/],
  [['run', 'scene.yaml', '--solver', 'rey'], /--solver.*\bray\b/],
  [['run', 'absent.yaml'], /Cannot read absent\.yaml: no such file/],
  [['validate', '.'], /Cannot read \./],
])('lenswave %j is a usage error', async (args, message) => {
  const { code, stdout, stderr } = await withScene(SOURCE_ALONE, args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(STACK_FRAME);
});

test.each([
  ['a missing unit', 'run', smallLens().replace('300 mm', '300'), /scene\.yaml:4:\d+: lens\.diameter: .*mm/],
  ['a misspelt key', 'validate', smallLens().replace('shells', 'shels'), /scene\.yaml:5:\d+: .*shells/],
  ['a source inside the lens', 'run', smallLens().replace('5 mm', '-5 mm'), /scene\.yaml:6:\d+: source\.gap: /],
  ['a lens that cannot be made', 'validate', smallLens().replace('shells: 4', 'a: 2'), /scene\.yaml:5:\d+: lens\.a: /],
  ['a file too large', 'run', '#'.repeat(1_000_001), /scene\.yaml: it is over the limit/],
])('%s is refused by %s with its place', async (_, command, text, message) => {
  const { code, stdout, stderr } = await withScene(text, [command, 'scene.yaml', '--json']);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(STACK_FRAME);
});

test("control characters in a user's text do not reach the terminal", async () => {
  const outcomes = [
    await withScene(`name: "a\\e[2J\\x9b\\rb"\n${SOURCE_ALONE}`, ['run', 'scene.yaml']),
    await withScene(`"a\\e[2J": 1\n${SOURCE_ALONE}`, ['run', 'scene.yaml']),
    await withScene(SOURCE_ALONE, ['run', 'scene.yaml', '--a\x1b[2J']),
  ];
  for (const { stdout, stderr } of outcomes) {
    expect(stdout + stderr).toContain('[2J');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  }
});
