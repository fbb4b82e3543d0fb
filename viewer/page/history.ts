/** Each step of the browser's history holds a scene, so that Back, Forward and a reload lose nothing. */

import type { SceneSource } from '../protocol.js';
import { fromLink, isServed, linkTo, servedFiles } from './sources.js';

/** Browsers limit how often the address may change. */
const LINKING_MS = 400;

/** What outlasts a reload. The files themselves come from the address, or from the server. */
interface Draft {
  file: string;
  text: string;
  linked: string[];
  served: string[];
}

/** By the key in each step's state. These have their files, however large. */
const scenes = new Map<string, SceneSource>();
let linking = 0;

const newKey = (): string => `lenswave-${Date.now()}-${Math.random()}`;
const addressOf = (source: SceneSource): string => linkTo(source)?.hash ?? '#';

/** Makes this the scene of the present step. The address follows a moment later. */
export function remember(source: SceneSource): void {
  if (!history.state?.key) history.replaceState({ key: newKey() }, '');
  const { key } = history.state;
  const { file, text, files } = source;
  const names = Object.keys(files);
  const draft: Draft = { file, text, linked: names, served: names.filter((name) => isServed(files[name])) };
  scenes.set(key, source);
  try {
    sessionStorage.setItem(key, JSON.stringify(draft));
  } catch {
    // Storage is full or forbidden, and the address alone holds the scene.
  }
  clearTimeout(linking);
  linking = window.setTimeout(() => {
    if (history.state?.key === key) history.replaceState({ key }, '', addressOf(source));
  }, LINKING_MS);
}

/** Starts a new step, from which Back returns to the present one. */
export function pushScene(source: SceneSource): void {
  history.pushState({ key: newKey() }, '', addressOf(source));
  remember(source);
}

function draftAt(key: string): Draft | null {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

/** The scene of the present step, if it has been opened or changed on this page or is in the address. */
export async function recalled(): Promise<SceneSource | undefined> {
  const key = history.state?.key;
  if (scenes.has(key)) return scenes.get(key);
  const [draft, link] = [key && draftAt(key), fromLink(location.hash)] as [Draft | null, SceneSource?];
  if (!draft) return link;
  const among = (files: SceneSource['files'], names: string[]): SceneSource['files'] =>
    Object.fromEntries(Object.entries(files).filter(([name]) => names.includes(name)));
  const served = draft.served.length ? among(await servedFiles(), draft.served) : {};
  const source = {
    file: draft.file,
    text: draft.text,
    files: { ...among(link?.files ?? {}, draft.linked), ...served },
  };
  remember(source);
  return source;
}
