import { Document } from 'yaml';
import { editedText } from '../engine/scene/edit/index.js';

export type Edit = readonly [steps: readonly string[], value: unknown];

/** A scene's text with values replaced. A new list or mapping is written in brackets, so no later edit may lie within it. */
export const withEdits = (text: string, edits: readonly Edit[]): string =>
  edits.length
    ? editedText(
        text,
        edits.map(([steps, value]) => [
          steps,
          typeof value === 'object' && value ? new Document().createNode(value, { flow: true }) : value,
        ]),
      )
    : text;
