import { InputError } from '../../engine/errors.js';
import { parseScene } from '../../engine/scene/parse/index.js';

export const FILE = 'scene.yaml';

export const lines = (...rows: string[]): string => `${rows.join('\n')}\n`;

/** The error that a bad scene gives. */
export function refusalOf(text: string): InputError {
  try {
    parseScene(text, { file: FILE });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error(`The scene was accepted:\n${text}`);
}
