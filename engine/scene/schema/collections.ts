import * as z from 'zod';
import { isMapping, listed, type Mapping, mismatch, nearest, quote, refuse } from '../../base/messages.js';
import { unknownKeyCure } from './hints.js';
import { notesOf, reader, readWith } from './reader.js';
import { choice } from './scalars.js';

const isRequired = (schema: z.core.$ZodType): boolean =>
  !(schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault);

function checkKnown(value: Mapping, keys: string[]): void {
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    refuse(`The key ${quote(unknown)} is not known here.`, unknownKeyCure(unknown, value, keys), [unknown]);
}

/** Fixed keys. An unknown key is reported before a missing one, since a misspelling makes one of each. */
export function mapping<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape, z.core.$strict>>> {
  const object = z.strictObject(shape);
  const keys = Object.keys(shape);
  const required = keys.filter((key) => isRequired(shape[key]));
  const entry = (key: string): string => `${key}: ${notesOf(shape[key]).example}`;
  const example = `{${(required.length ? required : keys.slice(0, 1)).map(entry).join(', ')}}`;
  return reader({ example, shape, forms: [object] }, (value) => {
    if (!isMapping(value)) refuse(mismatch('a mapping of keys to values', value), `Write it as in ${example}.`);
    checkKnown(value, keys);
    for (const key of required) {
      if (value[key] === undefined) refuse(`The key "${key}" is missing.`, `Add it, as in "${entry(key)}".`, [key]);
    }
    return readWith(object, value);
  });
}

export function list<Item>(item: z.ZodType<Item>, plural: string, limit: number): z.ZodType<Item[]> {
  const array = z.array(item).min(1).max(limit);
  const example = `[${notesOf(item).example}]`;
  return reader({ example, forms: [array] }, (value) => {
    if (!Array.isArray(value)) refuse(mismatch(`a list of ${plural}`, value), `Write it as in ${example}.`);
    if (value.length === 0) refuse(`The list of ${plural} is empty.`, `Give at least one, as in ${example}.`);
    if (value.length > limit) {
      refuse(`There are ${value.length} ${plural}, and the limit is ${limit}.`, `Give ${limit} or fewer.`);
    }
    return readWith(array, value);
  });
}

type Tuple<Item, Names> = { -readonly [Index in keyof Names]: Item };

/** A list with one value for each name, as in [x, y, z]. */
export function tuple<Item, const Names extends readonly string[]>(
  item: z.ZodType<Item>,
  names: Names,
  example: string,
): z.ZodType<Tuple<Item, Names>> {
  const array = z.array(item).length(names.length);
  const count = names.length === 2 ? 'two' : 'three';
  const cure = `Give ${listed(names, 'and')}, as in ${example}.`;
  return reader({ example, forms: [array] }, (value) => {
    if (!Array.isArray(value)) refuse(mismatch(`a list of ${count} values`, value), cure);
    if (value.length !== names.length)
      refuse(`A list of ${count} values is needed here, but this one has ${value.length}.`, cure);
    return readWith(array, value) as Tuple<Item, Names>;
  });
}

interface Forms {
  scalar: z.ZodType;
  list?: z.ZodType;
  mapping?: z.ZodType;
}

/** A value with several forms. Its own form picks the schema, so that a fault is worded for what was meant. */
export function byForm<Given extends Forms>(forms: Given): z.ZodType<z.output<Given[keyof Given]>> {
  return reader({ example: notesOf(forms.scalar).example, forms: Object.values(forms) }, (value) => {
    const form = Array.isArray(value) ? forms.list : isMapping(value) ? forms.mapping : undefined;
    return readWith(form ?? forms.scalar, value) as z.output<Given[keyof Given]>;
  });
}

/** Mappings told apart by `type`, which each of them reads with choice(). */
export function byType<Form extends z.ZodType>(noun: string, forms: readonly Form[]): z.ZodType<z.output<Form>> {
  const formOf = new Map<string, Form>();
  const aliases: Record<string, string> = {};
  for (const form of forms) {
    for (const [word, name] of notesOf(notesOf(form).shape!.type).words!) {
      formOf.set(name, form);
      if (word !== name) aliases[word] = name;
    }
  }
  const names = [...formOf.keys()];
  const typed = z.object({ type: choice(`${noun} type`, names, { aliases }) });
  const { example } = notesOf(forms[0]);

  function refuseUntyped(value: Mapping): never {
    const misspelt = Object.keys(value).find((key) => key !== 'type' && nearest(key, ['type']));
    if (misspelt) refuse(`The key ${quote(misspelt)} is not known here.`, 'Did you mean "type"?', [misspelt]);
    refuse(`The ${noun} has no type.`, `Add the key "type", with ${listed(names)}.`, ['type']);
  }

  return reader({ example, forms }, (value) => {
    if (!isMapping(value)) refuse(mismatch(`a ${noun} with a type`, value), `Write it as in ${example}.`);
    if (value.type === undefined) refuseUntyped(value);
    return readWith(formOf.get(readWith(typed, value).type)!, value) as z.output<Form>;
  });
}

/** A thing that either of two mappings describes. A key that only the second has chooses it. `cure` names the two ways. */
export function eitherOf<First, Second>(
  noun: string,
  forms: readonly [z.ZodType<First>, z.ZodType<Second>],
  cure: string,
): z.ZodType<First | Second> {
  const shapes = forms.map((form) => notesOf(form).shape!);
  const shape = { ...shapes[0], ...shapes[1] };
  return reader({ example: notesOf(forms[0]).example, shape, forms }, (value) => {
    const given = isMapping(value) ? Object.keys(value) : [];
    if (isMapping(value)) checkKnown(value, Object.keys(shape));
    const [first, second] = [1, 0].map((other) => given.find((key) => !Object.hasOwn(shapes[other], key)));
    if (first && second) refuse(`The ${noun} is given twice, by ${first} and by ${second}.`, cure, [second]);
    return readWith<First | Second>(forms[second ? 1 : 0], value);
  });
}
