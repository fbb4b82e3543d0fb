import type { Result } from '../result.js';
import { drawGallery } from './gallery.js';
import { reportHtml } from './report.js';
import { absorptionCsv, apertureCsv, bistaticCsv, cutsCsv, summaryCsv } from './sheets.js';

export interface OutputFile {
  name: string;
  text: string;
}

/** The files that present a result. One whose data the result lacks is left out. */
export function outputFiles(result: Result, sceneText: string): OutputFile[] {
  const gallery = drawGallery(result);
  const pictures = [...gallery.overall, ...gallery.byRun.flatMap((run) => run.pictures)];
  return [
    { name: 'result.json', text: `${JSON.stringify(result)}\n` },
    { name: 'report.html', text: reportHtml(result, gallery, sceneText) },
    { name: 'summary.csv', text: summaryCsv(result) },
    { name: 'cuts.csv', text: cutsCsv(result) },
    { name: 'aperture.csv', text: apertureCsv(result) },
    { name: 'bistatic.csv', text: bistaticCsv(result) },
    { name: 'absorption.csv', text: absorptionCsv(result) },
    ...pictures.map(({ name, svg }) => ({ name: `${name}.svg`, text: `${svg}\n` })),
  ].filter((file): file is OutputFile => file.text !== undefined);
}
