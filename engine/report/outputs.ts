import { touchstoneFile } from '../formats/touchstone.js';
import type { Result } from '../result.js';
import { drawGallery } from './gallery.js';
import { listingSheets } from './listings.js';
import { networkSheets } from './network.js';
import type { FigureStyle, OutputFile } from './output-file.js';
import { reportFiles } from './page.js';
import { runReport } from './report.js';
import {
  absorptionCsv,
  apertureCsv,
  bistaticCsv,
  currentCsv,
  cutsCsv,
  heatingCsv,
  monostaticCsv,
  summaryCsv,
} from './sheets.js';
import { studyParts } from './studies/search.js';

/** The files that present a result. One whose data the result lacks is left out. */
export function outputFiles(result: Result, sceneText: string, style?: FigureStyle): OutputFile[] {
  const gallery = drawGallery(result);
  const pictures = [...gallery.overall, ...gallery.byRun.flatMap((run) => run.pictures)];
  const sheets = [
    ...studyParts(result).sheets,
    ...listingSheets(result),
    ...networkSheets(result.runs),
    { name: 'summary.csv', text: summaryCsv(result) },
    { name: 'cuts.csv', text: cutsCsv(result) },
    { name: 'aperture.csv', text: apertureCsv(result) },
    { name: 'bistatic.csv', text: bistaticCsv(result) },
    { name: 'absorption.csv', text: absorptionCsv(result) },
    { name: 'monostatic.csv', text: monostaticCsv(result) },
    { name: 'current.csv', text: currentCsv(result) },
    { name: 'sar.csv', text: heatingCsv(result) },
    touchstoneFile(result),
  ].filter((file): file is OutputFile => file?.text !== undefined);
  return reportFiles({ result, sceneText, ...runReport(result, gallery), pictures, sheets }, style);
}
