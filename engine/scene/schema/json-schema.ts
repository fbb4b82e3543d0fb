import * as z from 'zod';
import { ownNotes } from './reader.js';
import { sceneSchema } from './index.js';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** zod sees a reader as taking anything, so what it does take comes from its notes. */
function describeInput(schema: z.ZodType): JsonSchema {
  const json: JsonSchema = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    override({ zodSchema, jsonSchema }) {
      const notes = ownNotes(zodSchema);
      if (!notes) return;
      const forms = notes.forms?.map(describeInput) ?? [];
      Object.assign(jsonSchema, notes.json, forms.length > 1 ? { anyOf: forms } : forms[0]);
      if (notes.json?.pattern) jsonSchema.examples = [notes.example];
    },
  });
  delete json.$schema;
  return json;
}

/** The JSON Schema of a scene as it is written, with units in strings. */
export function sceneJsonSchema(): JsonSchema {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'lenswave scene',
    ...describeInput(sceneSchema),
    anyOf: ['source', 'sources'].map((key) => ({
      type: 'object',
      properties: { [key]: { type: ['object', 'array'] as never } },
      required: [key],
    })),
  };
}
