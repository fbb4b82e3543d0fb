import { refuse } from '../../base/messages.js';
import { InputError } from '../../errors.js';
import type { Scene } from '../types.js';
import { checkScene } from './check.js';
import { readDocument } from './document.js';
import { locate, type ParseOptions, type SceneInput, writtenScene } from './index.js';

/** Checks a scene that need have no source. A plane wave, which has no bodies of its own, then stands in for one. */
export function parseUnlitScene(given: SceneInput, { file, load }: ParseOptions = {}): Scene {
  const written = writtenScene(given);
  const document = typeof written === 'string' ? readDocument(written, file) : written;
  const isLit = document.source !== undefined || document.sources !== undefined;
  try {
    if (!isLit && document.lens === undefined && document.parts === undefined)
      refuse('The scene has no body that could resonate.', 'Give it a lens or parts.', ['parts']);
    return checkScene(isLit ? document : { ...document, source: { type: 'plane-wave' } }, load);
  } catch (error) {
    throw error instanceof InputError && typeof written === 'string' ? locate(error, written, file) : error;
  }
}
