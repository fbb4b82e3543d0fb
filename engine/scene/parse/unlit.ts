import { type Mapping, refuse } from '../../base/messages.js';
import { InputError } from '../../errors.js';
import type { Scene } from '../types.js';
import { checkScene } from './check.js';
import { readDocument } from './document.js';
import { locate, type ParseOptions, type SceneInput, writtenScene } from './index.js';

export const isUnlit = ({ source, sources }: Mapping): boolean => source === undefined && sources === undefined;

/** A plane wave has no bodies of its own, and so can stand in for a source that is not needed. */
export const withStandIn = (document: Mapping): Mapping => ({ ...document, source: { type: 'plane-wave' } });

/** Checks a scene that need have no source. */
export function parseUnlitScene(given: SceneInput, { file, load }: ParseOptions = {}): Scene {
  const written = writtenScene(given);
  const document = typeof written === 'string' ? readDocument(written, file) : written;
  try {
    if (isUnlit(document) && document.lens === undefined && document.parts === undefined)
      refuse('The scene has no body that could resonate.', 'Give it a lens or parts.', ['parts']);
    return checkScene(isUnlit(document) ? withStandIn(document) : document, load);
  } catch (error) {
    throw error instanceof InputError && typeof written === 'string' ? locate(error, written, file) : error;
  }
}
