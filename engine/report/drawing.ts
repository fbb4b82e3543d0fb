/** The page and the picture of a scene that has not been solved. */

import { describeFrequency } from '../base/units.js';
import { sectionFigure } from '../plots/figures/section.js';
import { element } from '../plots/markup.js';
import { pictureOf } from '../plots/picture.js';
import type { Run } from '../result.js';
import type { OutputFile } from './output-file.js';
import { aside, figureHtml, pageHtml } from './page.js';

export interface Drawn extends Pick<Run, 'frequencyHz' | 'section' | 'lens' | 'warnings'> {
  name?: string;
  sceneText: string;
  /** Why no solver takes it, if none does. */
  refusal?: string;
}

/** `section.html`, and `section.svg` if the scene has bodies. */
export function drawingFiles(drawn: Drawn): OutputFile[] {
  const { name, frequencyHz, sceneText, warnings, refusal } = drawn;
  const figure = sectionFigure(drawn);
  const picture = figure && pictureOf(figure, [refusal && 'Not solved', name].filter(Boolean).join(' · ') || undefined);
  const box = (heading: string, texts: string[]): ReturnType<typeof element> | false =>
    texts.length > 0 &&
    element(
      'section',
      { class: 'warnings' },
      element('h2', {}, heading),
      element(
        'ul',
        {},
        texts.map((text) => element('li', {}, text)),
      ),
    );
  const page = pageHtml(name || 'Lenswave section', [
    aside(`As built at ${describeFrequency(frequencyHz)}. Nothing has been solved.`),
    box('It cannot be solved as it stands', refusal ? [refusal] : []),
    box('Warnings', warnings),
    picture ? figureHtml(picture) : element('p', {}, 'The scene has no bodies to draw.'),
    element('h2', {}, 'Scene'),
    element('pre', {}, element('code', {}, sceneText)),
  ]);
  return [
    { name: 'section.html', text: page },
    ...(picture ? [{ name: 'section.svg', text: `${picture.svg}\n` }] : []),
  ];
}
