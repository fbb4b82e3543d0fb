/** A DXF file as its records: each is a type, and the groups, of a code and a value, that follow it. */

import { quote } from '../../base/messages.js';
import { refuseLine } from '../lines.js';
import { numberIn } from '../numbers.js';
import { plainName } from './names.js';

export class DxfRecord {
  readonly groups: { code: number; value: string; line: number }[] = [];
  /** A POLYLINE's VERTEX records, or the entities of a BLOCK. */
  readonly children: DxfRecord[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  refuse(problem: string, cure: string): never {
    refuseLine(this.line, `This ${this.type} ${problem}.`, cure);
  }

  text(code: number): string | undefined {
    return this.groups.find((group) => group.code === code)?.value;
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map(valueOf);
  }

  /** A group with no usual value must be there. */
  number(code: number, usual?: number): number {
    return this.numbers(code)[0] ?? usual ?? this.refuse(`lacks its group ${code}`, 'Save the drawing again.');
  }
}

export function valueOf({ value, line }: DxfRecord['groups'][number]): number {
  const number = numberIn(value.replace(',', '.'));
  return Math.abs(number) < 1e30
    ? number
    : refuseLine(line, `${quote(value)} is not a number.`, 'Save the drawing again.');
}

export interface Drawing {
  /** The code of $INSUNITS, which is 0 if there is none. */
  units: number;
  /** By their names in upper case. */
  layers: Map<string, DxfRecord>;
  lineTypes: Map<string, DxfRecord>;
  blocks: Map<string, DxfRecord>;
  entities: DxfRecord[];
}

function recordsIn(text: string): DxfRecord[] {
  const save = 'Save the drawing as an ASCII DXF.';
  if (!text.trim()) refuseLine(undefined, 'The file is empty.', save);
  if (/^(AutoCAD Binary|AC10\d\d)/.test(text)) refuseLine(undefined, 'This is a binary DXF, or a DWG.', save);
  const lines = text.trimEnd().split('\n');
  const records: DxfRecord[] = [];
  for (let i = 0; i < lines.length && records.at(-1)?.type !== 'EOF'; i += 2) {
    while (i < lines.length - 1 && !lines[i].trim()) i++;
    if (!/^\s*-?\d{1,4}\s*$/.test(lines[i]))
      refuseLine(i + 1, `This should be a DXF group code, but it is ${quote(lines[i])}.`, save);
    const [code, value] = [Number(lines[i]), (lines[i + 1] ?? '').trim()];
    if (code === 0) records.push(new DxfRecord(value.toUpperCase(), i + 2));
    else records.at(-1)?.groups.push({ code, value, line: i + 2 });
  }
  if (!['EOF', 'ENDSEC'].includes(records.at(-1)?.type ?? ''))
    refuseLine(
      lines.length,
      'The drawing ends in the middle of a section.',
      'It may have been cut short: save it again.',
    );
  return records;
}

/** The groups that name a block or a table's entry, a line type and a layer. */
const NAME_CODES = [2, 6, 8];
/** Release 2007, from which on the text is UTF-8. */
const FIRST_UNICODE = 'AC1021';

export function readDrawing(text: string): Drawing {
  const drawing: Drawing = { units: 0, layers: new Map(), lineTypes: new Map(), blocks: new Map(), entities: [] };
  let entities: DxfRecord[] | undefined;
  let codePage: string | undefined;
  for (const record of recordsIn(text)) {
    const { type, groups } = record;
    for (const group of groups) if (NAME_CODES.includes(group.code)) group.value = plainName(group.value, codePage);
    const name = record.text(2)?.toUpperCase() ?? '';
    if (type === 'SECTION') {
      entities = name === 'ENTITIES' ? drawing.entities : undefined;
      const [units, version, page] = ['$INSUNITS', '$ACADVER', '$DWGCODEPAGE'].map((variable) =>
        groups.find((_, i) => groups[i - 1]?.value.toUpperCase() === variable),
      );
      if (units) drawing.units = valueOf(units);
      if (page && (version?.value ?? '') < FIRST_UNICODE) codePage = /\d+/.exec(page.value)?.[0];
    } else if (type === 'LAYER') drawing.layers.set(name, record);
    else if (type === 'LTYPE') drawing.lineTypes.set(name, record);
    else if (type === 'BLOCK') entities = drawing.blocks.set(name, record).get(name)!.children;
    else if (type === 'ENDBLK' || type === 'ENDSEC') entities = undefined;
    else if (type === 'VERTEX') entities?.at(-1)?.children.push(record);
    else if (type !== 'SEQEND') entities?.push(record);
  }
  return drawing;
}
