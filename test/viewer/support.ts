/** The viewer's worker, driven as the page drives it. */

import { GpuError } from '../../engine/errors.js';
import { workshopOn } from '../../viewer/worker/workshop.js';

export const platform = { gpu: () => Promise.reject(new GpuError('There is none.')) };
export const OUTLOOK = { view: 'section', width: 970, height: 510, run: 'middle', rays: true };

export function driven() {
  const workshop = workshopOn(platform);
  /** Gives the first answer that is `wanted`. */
  const answer = (source, outlook = {}, action = 'solve', wanted = ({ phase }) => phase === 'final') =>
    new Promise((resolve, reject) => {
      workshop.listen((news) => {
        if (news.fault) reject(new Error(news.fault.message));
        if (news.answer && wanted(news.answer)) resolve(news.answer);
      });
      workshop[action]({
        request: 1,
        source: typeof source === 'string' ? { file: 'scene.yaml', text: source, files: {} } : source,
        backend: 'cpu',
        outlook: { ...OUTLOOK, ...outlook },
      });
    });
  return { workshop, answer };
}

/** The words and numbers on a plot. */
export const textsOf = ({ svg }) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
