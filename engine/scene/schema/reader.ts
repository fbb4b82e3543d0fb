import * as z from 'zod';
import { InputError } from '../../errors.js';

/** What messages and the JSON Schema need to know of a schema that reads its own input. */
export interface Notes {
  /** A valid value, as a scene would give it. */
  example: string;
  /** JSON Schema keywords for the input. */
  json?: z.core.JSONSchema.BaseSchema;
  /** The schemas to which the input is handed on, one for each form that it may take. */
  forms?: readonly z.ZodType[];
  /** The keys of a mapping. */
  shape?: z.ZodRawShape;
  /** The words of a choice, each with the name that it stands for. */
  words?: ReadonlyMap<string, string>;
}

/** A registry follows a schema through .describe(). Its types cannot hold schemas, hence `unknown`. */
const NOTES = z.registry<{ notes: unknown }>();

/** Nothing, unless the schema is itself a reader. */
export const ownNotes = (schema: z.core.$ZodType): Notes | undefined => NOTES.get(schema)?.notes as Notes | undefined;

/** The notes of a reader, seen through any defaults and transforms around it. */
export function notesOf(schema: z.core.$ZodType): Notes {
  const notes = ownNotes(schema);
  if (notes) return notes;
  if (schema instanceof z.ZodPipe) return notesOf(schema.in);
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault) return notesOf(schema.unwrap());
  throw new TypeError('Every value in a scene must be read by a schema that reader() made.');
}

/** A zod transform from a function that throws InputError. zod completes the error's path. */
export function refusing<In, Out>(read: (value: In) => Out): (value: In, context: z.RefinementCtx) => Out {
  return (value, context) => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { path, problem, cure } = error;
      context.issues.push({ code: 'custom', input: value, path: [...path], message: problem, params: { cure } });
      return z.NEVER;
    }
  };
}

/** A schema that words its own refusals, so that zod's wording never reaches a user. */
export function reader<Out>(notes: Notes, read: (value: unknown) => Out): z.ZodType<Out> {
  const schema = z.unknown().transform(refusing(read));
  NOTES.add(schema, { notes });
  return schema;
}

/** The schema's output, or its first fault as an InputError. */
export function readWith<Out>(schema: z.ZodType<Out>, value: unknown): Out {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code !== 'custom') throw result.error;
  throw new InputError(issue.path as (string | number)[], issue.message, issue.params?.cure);
}
