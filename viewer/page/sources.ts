/** Where scenes come from: the examples, the server and links. */

import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { SceneSource } from '../protocol.js';

/** A scene as the site lists it, with the address of each file that it names. */
export interface Listing {
  file: string;
  name?: string;
  text: string;
  files: Record<string, string>;
}

const LINK = '#scene=';
/** Of the scene and its files together. Browsers take longer addresses, but little else does. */
const MOST_LINKED_BYTES = 500_000;

export async function fetched(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`Cannot load ${address}: ${(await response.text()).slice(0, 300)}`);
  return response;
}

/** The scene that the server holds, if any. Without the token there is none, and `say` is told why. */
async function servedListing(say: (text: string) => void): Promise<Listing | null> {
  const response = await fetch('scene.json');
  if (response.ok) return response.json();
  if (response.status !== 403) throw new Error(`Cannot load scene.json: ${(await response.text()).slice(0, 300)}`);
  say(await response.text());
  return null;
}

/** The page's address as it may be passed on: without the server's token. */
export const sharedAddress = (): string =>
  location.href.replace(/^(http:\/\/(?:127\.0\.0\.1|localhost)(?::\d+)?)\/[\da-f]{32}\//, '$1/');

export async function fromListing({ file, text, files }: Listing): Promise<SceneSource> {
  const entries = Object.entries(files).map(async ([name, address]) => [
    name,
    new Uint8Array(await (await fetched(address)).arrayBuffer()),
  ]);
  return { file, text, files: Object.fromEntries(await Promise.all(entries)) };
}

const served = new WeakSet<Uint8Array>();

/** Whether a file came with the served scene, and so can be had again after a reload. */
export const isServed = (bytes: Uint8Array): boolean => served.has(bytes);

export async function servedScene(say: (text: string) => void): Promise<SceneSource | undefined> {
  const listing = await servedListing(say);
  const source = listing ? await fromListing(listing) : undefined;
  for (const bytes of Object.values(source?.files ?? {})) served.add(bytes);
  return source;
}

/** None if the server has gone. */
export const servedFiles = async (): Promise<SceneSource['files']> =>
  (await servedScene(() => undefined).catch(() => undefined))?.files ?? {};

/** The end of an address that holds the scene, with its files if they fit. Nothing if even its text is too long. */
export function linkTo({ file, text, files }: SceneSource): { hash: string; whole: boolean } | undefined {
  const used = Object.entries(files).filter(([name]) => text.includes(name));
  const fits = used.reduce((sum, [, bytes]) => sum + bytes.length, text.length) < MOST_LINKED_BYTES;
  const held = (fits ? used : []).map(([name, bytes]) => [name, strFromU8(bytes, true)]);
  const json = strToU8(JSON.stringify({ version: 1, file, text, files: Object.fromEntries(held) }));
  if (json.length > 2 * MOST_LINKED_BYTES) return undefined;
  return {
    hash:
      LINK +
      btoa(strFromU8(deflateSync(json), true))
        .replaceAll('+', '-')
        .replaceAll('/', '_')
        .replaceAll('=', ''),
    whole: fits,
  };
}

export function fromLink(hash: string): SceneSource | undefined {
  if (!hash.startsWith(LINK)) return undefined;
  try {
    const packed = strToU8(atob(hash.slice(LINK.length).replaceAll('-', '+').replaceAll('_', '/')), true);
    // A fixed buffer bounds what a link can unpack to.
    const { file, text, files } = JSON.parse(
      strFromU8(inflateSync(packed, { out: new Uint8Array(2 * MOST_LINKED_BYTES) })),
    );
    if (typeof text !== 'string') throw new TypeError('It has no text.');
    const entries = Object.entries<string>(files).map(([name, content]) => [name, strToU8(String(content), true)]);
    return { file: String(file), text, files: Object.fromEntries(entries) };
  } catch (error) {
    throw new Error('This link is damaged, perhaps cut short. Ask for the whole link, or for the scene file.', {
      cause: error,
    });
  }
}
