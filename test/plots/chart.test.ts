import { scaleLinear } from 'd3-scale';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { domainAround } from '../../engine/plots/chart/axis.js';
import { drawChart } from '../../engine/plots/chart/chart.js';
import { series } from '../../engine/plots/chart/marks.js';
import { type Point, thin } from '../../engine/plots/chart/thin.js';
import { apertureFigure } from '../../engine/plots/figures/aperture.js';
import { beamWindow } from '../../engine/plots/figures/pattern.js';
import { sectionFigure } from '../../engine/plots/figures/section.js';
import { element } from '../../engine/plots/markup.js';
import { lensRun, sincCut, sourceRun } from './samples.js';

describe('markup', () => {
  it('escapes text and attributes, once', () => {
    const nested = element('g', { id: '"><' }, element('text', {}, '<b> & λ 📡'));
    expect(String(nested)).toBe('<g id="&quot;&gt;&lt;"><text>&lt;b&gt; &amp; λ 📡</text></g>');
  });

  it('replaces the characters that XML forbids', () => {
    expect(String(element('text', {}, '\0\x1b\ud800\uffff\t'))).toBe(`<text>${'\ufffd'.repeat(4)}\t</text>`);
  });
});

describe('series', () => {
  it('thinning keeps the highest and lowest point of every column, in order', () => {
    fc.assert(
      fc.property(fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: 'max' }), (values) => {
        const kept = thin(
          values.map((value, i): Point => [i, value]),
          50,
        );
        expect(kept).toEqual(kept.toSorted((a, b) => a[0] - b[0]));
        for (let start = 0; start < values.length; start += 50) {
          const all = values.slice(start, start + 50);
          const some = kept.filter(([x]) => x >= start && x < start + 50).map(([, y]) => y);
          expect(some.length).toBeLessThanOrEqual(4);
          expect([Math.min(...some), Math.max(...some)]).toEqual([Math.min(...all), Math.max(...all)]);
        }
      }),
    );
  });

  it('a million points make a small path that keeps a null one sample wide', () => {
    const xs = Array.from({ length: 1e6 }, (_, i) => i);
    const ys = xs.map((x) => (x === 123_457 ? -77 : Math.sin(x)));
    const drawn = String(series(xs, ys, {})({ x: scaleLinear([0, 1e6], [0, 700]), y: scaleLinear() }));
    expect(drawn.length).toBeLessThan(100_000);
    expect(drawn).toContain(',-77 ');
  });

  it('a flat series has an axis of some length', () => {
    const [low, high] = domainAround([3, 3, null], 1);
    expect(low).toBeLessThanOrEqual(2.5);
    expect(high).toBeGreaterThanOrEqual(3.5);
  });
});

describe('figures', () => {
  it('the section has one scale on both axes, and the shadows’ figures in its legend', () => {
    const svg = String(drawChart(sectionFigure(lensRun())!, 'a'));
    const [, width, height] = /<clipPath[^>]*><rect[^>]* width="(.+?)" height="(.+?)"/.exec(svg)!.map(Number);
    expect(width / height).toBeCloseTo(0.22 / 0.3, 3);
    expect(svg).toContain('1 dark ring: 28.00%');
    expect(svg).toContain('risers: 7.50%');
  });

  it('aperture lines break where it is dark and where the phase wraps', () => {
    const scales = { x: scaleLinear([-100, 100], [0, 200]), y: scaleLinear() };
    const lines = apertureFigure(lensRun())!.panels.map(
      ({ marks }) => String(element('g', {}, ...marks.map((mark) => mark(scales)))).match(/<path/g)!.length,
    );
    expect(lines).toEqual([2, 3]);
  });

  it.each([0, 35, -60, 179])('the zoom is centred on a beam at %d° and takes in its sidelobes', (peak) => {
    const [from, to] = beamWindow([sourceRun().cuts![0], sincCut(45, peak)])!;
    expect((from + to) / 2).toBeCloseTo(peak, 6);
    expect(to - from).toBeGreaterThan(12);
    expect(to - from).toBeLessThan(40);
  });
});
