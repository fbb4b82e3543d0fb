/** The toolbar, and the first scene. */

import { wrap } from 'comlink';
import { messageOf } from '../../engine/errors.js';
import type { Outlook, SceneSource, ViewId, Workshop } from '../protocol.js';
import { ask } from './ask.js';
import { byId, download, say } from './dom.js';
import { type Example, galleryOf } from './gallery.js';
import { recalled } from './history.js';
import { setState } from './results.js';
import { sessionWith } from './session.js';
import { fetched, fromListing, linkTo, servedScene, sharedAddress } from './sources.js';

const FIRST_EXAMPLE = 'luneburg-18-inch.yaml';
/** What a guide opens, if it cannot use the scene on the page. */
const GUIDE_EXAMPLES = { shadowing: 'zoned-elliptic.yaml', luneburg: FIRST_EXAMPLE };

const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
worker.onerror = () => setState('failed', 'The solver could not start. Reload the page, in a current browser.');
const workshop = wrap<Workshop>(worker);
const session = sessionWith(workshop);
const examples: Promise<Example[]> = fetched('examples.json').then((response) => response.json());

/** Any failure is told on the page. */
async function attempt(action: () => unknown): Promise<void> {
  say('');
  try {
    await action();
  } catch (error) {
    say(messageOf(error));
  }
}

function on<Name extends keyof HTMLElementEventMap>(
  id: string,
  name: Name,
  action: (event: HTMLElementEventMap[Name]) => unknown,
): void {
  byId(id).addEventListener(name, (event) => attempt(() => action(event)));
}

const exampleNamed = async (file: string): Promise<SceneSource> =>
  fromListing((await examples).find((example) => example.file === file)!);

/** The scene of this step of the history, or else the one that is served, or else an example. */
async function start(): Promise<void> {
  session.load((await recalled()) ?? (await servedScene(say)) ?? (await exampleNamed(FIRST_EXAMPLE)));
}

async function openFiles(files: File[]): Promise<void> {
  // It brings in the scene reader, which the page needs for nothing else.
  const { fromFiles, withFile } = await import('./dropped.js');
  const { source, doubtful, meshes, remarks } = await fromFiles(files, session.source());
  if (source) session.open(source);
  if (remarks.length) say(remarks.join(' '));
  for (const { name, bytes, paths } of doubtful) {
    const chosen = await ask(`The scene names ${paths.length} files called ${name}. Which is this one?`, {
      path: { label: 'File', choices: paths.map((path) => [path, path]) },
    });
    if (chosen) session.open(withFile(session.source(), chosen.path, bytes));
  }
  for (const [i, file] of meshes.entries()) {
    const { askAboutMesh } = await import('./mesh-question.js');
    const chosen = await askAboutMesh(file, Boolean(source) || i > 0);
    if (chosen) session.open(await workshop.placeMesh(chosen.mesh, chosen.frequency ?? session.source()));
  }
}

const stem = (): string => session.source().file.replace(/\.\w+$/, '');

let showGallery: (() => void) | undefined;
on('examples', 'click', async () => {
  const all = await examples;
  showGallery ??= galleryOf(all, (example) => attempt(async () => session.open(await fromListing(example))));
  showGallery();
});
on('open', 'click', () => byId('files').click());
on('files', 'change', () => {
  const input = byId<HTMLInputElement>('files');
  const files = [...input.files!];
  input.value = '';
  return openFiles(files);
});
for (const [view, file] of Object.entries(GUIDE_EXAMPLES) as [ViewId, string][]) {
  on(`guide-${view}`, 'click', async () => {
    if (!session.guides().includes(view)) session.open(await exampleNamed(file));
    session.look({ view });
  });
}
on('backend', 'change', () => session.solve());
on('warned', 'click', () => byId('warnings').scrollIntoView({ block: 'nearest' }));
on('search', 'click', () => session.search());
on('stop', 'click', () => session.stop());
on('resume', 'click', () => session.solve());
on('run', 'change', () => session.look({ run: byId<HTMLSelectElement>('run').value as Outlook['run'] }));
on('pin', 'click', () => {
  const keep = byId('pin').ariaPressed !== 'true';
  byId('pin').ariaPressed = String(keep);
  return workshop.pin(keep);
});
on('save-scene', 'click', () => download(`${stem()}.yaml`, session.source().text));
on('save-result', 'click', async () => download(`${stem()}.result.json`, await workshop.resultText()));
on('save-plots', 'click', async () => download(`${stem()}.zip`, await workshop.archive()));
on('link', 'click', async () => {
  const link = linkTo(session.source());
  if (!link) return say('The scene is too long for a link. Save it, and send the file.');
  history.replaceState(history.state, '', link.hash);
  const copied = await navigator.clipboard?.writeText(sharedAddress()).then(
    () => true,
    () => false,
  );
  say(
    `${copied ? 'Copied a link that' : 'The address now'} holds the scene.${link.whole ? '' : ' Its data files are too large, so send them with it.'}`,
  );
});

addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
// Before the editor, which would paste the file's text.
addEventListener(
  'drop',
  (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void attempt(() => openFiles(files));
  },
  { capture: true },
);
addEventListener('popstate', () =>
  attempt(() => {
    if (session.leave()) say('The search was stopped. The browser’s Forward button leads to its best design.');
    return start();
  }),
);

await attempt(start);
