import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { launch, served, settled } from '../test/viewer/browser.js';
import { type Finding, median, secondsFor, warmSeconds } from './measure.js';

/** From a slider's event until the frame after a new pattern is on the page. */
const slide = (page: Page, shells: number): Promise<number> =>
  page.evaluate(async (value) => {
    const slider = document.querySelector<HTMLInputElement>('[aria-label="lens.shells"]')!;
    const drawn = new Promise((resolve) =>
      new MutationObserver(resolve).observe(document.querySelector('[data-name=main-beam]')!, {
        childList: true,
        subtree: true,
      }),
    );
    const start = performance.now();
    slider.valueAsNumber = value;
    slider.dispatchEvent(new Event('input'));
    await drawn;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return (performance.now() - start) / 1000;
  }, shells);

/** The longest wait between frames, until the answer is final. */
const longestFrame = (page: Page): Promise<number> =>
  page.evaluate(async () => {
    let [last, longest] = [performance.now(), 0];
    while (document.getElementById('results')!.dataset.state !== 'final') {
      await new Promise(requestAnimationFrame);
      [last, longest] = [performance.now(), Math.max(longest, performance.now() - last)];
    }
    return longest / 1000;
  });

export async function benchViewer(): Promise<Finding[]> {
  const whole = await warmSeconds(() =>
    execFileSync(process.execPath, ['dist/lenswave.js', 'run', 'scenes/luneburg-18-inch.yaml']),
  );
  const [server, browser] = [await served(), await launch(true)];
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 720 } });
    await page.goto(server.url);
    const moves: number[] = [];
    for (const shells of [9, 11, 8, 12, 7, 13, 6, 14, 10]) {
      await settled(page);
      moves.push(await slide(page, shells));
    }
    await settled(page);
    await page.getByRole('textbox').fill(`${readFileSync('scenes/zoned-hyperbolic.yaml', 'utf8')}solver: fdtd`);
    await settled(page, 'coarse');
    let stall = 0;
    const fullWave = await secondsFor(async () => (stall = await longestFrame(page)));
    return [
      { label: 'a whole "lenswave run" of the 18-inch lens: s', value: whole },
      { label: 'from a slider to a new pattern: s', value: median(moves) },
      { label: 'the slider, over the run', value: median(moves) / whole, target: { atMost: 0.25 } },
      { label: 'a full-wave run in the page: s', value: fullWave },
      { label: 'the longest frame during it: s', value: stall },
      { label: 'that frame, over a whole "lenswave run"', value: stall / whole, target: { atMost: 0.25 } },
    ];
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}
