/** The examples, as cards. A worker of their own draws the pictures, the first time that they are looked at. */

import { wrap } from 'comlink';
import type { Illustrator } from '../protocol.js';
import { byId, h } from './dom.js';
import { matches } from './example-search.js';
import { fromListing, type Listing } from './sources.js';

export interface Example extends Listing {
  name: string;
  /** The heading that it stands under. Those of one heading are listed together. */
  shelf: string;
  /** The remark at the head of the scene. */
  about: string;
}

async function illustrate(cards: { example: Example; image: HTMLImageElement }[]): Promise<void> {
  const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  const illustrator = wrap<Illustrator>(worker);
  for (const { example, image } of cards) {
    // A card with no picture still opens its scene.
    const svg = await fromListing(example)
      .then((source) => illustrator.thumbnail(source))
      .catch(() => undefined);
    if (svg) image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  }
  worker.terminate();
  byId('shelves').ariaBusy = 'false';
}

/** Gives the function that opens it. */
export function galleryOf(examples: Example[], onChoose: (example: Example) => void): () => void {
  const [dialog, filter] = [byId<HTMLDialogElement>('gallery'), byId<HTMLInputElement>('filter')];
  const cards = examples.map((example) => {
    const { file, name, about } = example;
    const image = h('img', { alt: '' });
    const card = h(
      'button',
      { type: 'button', class: 'card', 'data-file': file, title: about },
      image,
      h('strong', {}, name),
    );
    card.onclick = () => {
      dialog.close();
      onChoose(example);
    };
    return { example, image, card };
  });
  const shelves = [...new Set(examples.map(({ shelf }) => shelf))].map((shelf) => {
    const shelved = cards.filter(({ example }) => example.shelf === shelf).map(({ card }) => card);
    return { shelved, element: h('section', {}, h('h3', {}, shelf), ...shelved) };
  });
  const none = h('p', { hidden: '' }, 'No example has all those words.');
  byId('shelves').append(...shelves.map(({ element }) => element), none);
  filter.oninput = () => {
    for (const { example, card } of cards) card.hidden = !matches(filter.value, example);
    for (const { shelved, element } of shelves) element.hidden = shelved.every(({ hidden }) => hidden);
    none.hidden = cards.some(({ card }) => !card.hidden);
  };
  byId('close-gallery').onclick = () => dialog.close();
  dialog.onclick = ({ target }) => target === dialog && dialog.close();
  let drawn: Promise<void> | undefined;
  return () => {
    dialog.showModal();
    drawn ??= illustrate(cards);
  };
}
