import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { progressBar } from '../../cli/progress.js';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function written(isTTY: boolean, afterMs: number) {
  let text = '';
  const bar = progressBar({ isTTY, columns: 80, write: (part) => (text += part) });
  vi.advanceTimersByTime(afterMs);
  bar.update({ stage: 'tracing', fraction: 0.5 });
  bar.clear();
  return text;
}

test('short work shows nothing', () => {
  expect(written(true, 100) + written(false, 100)).toBe('');
});

test('on a terminal, long work draws a bar and then erases it', () => {
  expect(written(true, 3000)).toBe(`\r\x1b[K${'█'.repeat(12)}${'░'.repeat(12)}  50% tracing\r\x1b[K`);
});

test('in a log, long work writes plain lines', () => {
  expect(written(false, 3000)).toBe(' 50% tracing\n');
});
