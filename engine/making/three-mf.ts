/**
 * The 3D Manufacturing Format, as one mesh whose parts each have their infill. PrusaSlicer loads the components of an
 * object as objects of their own, and drops each to the bed. It keeps together the ranges of one mesh's triangles that
 * its own file of settings names.
 */

import { strToU8, zipSync } from 'fflate';
import type { Solid } from '../lenses/lattice/solid.js';

export interface FilledPart {
  /** Of solid, in whole per cent. */
  percent: number;
  solids: Solid[];
}

const HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n';
const MODEL = '3D/3dmodel.model';
const TYPES = `${HEAD}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>`;
const RELATIONS = `${HEAD}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Target="/${MODEL}" Id="model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>`;

function meshXml(solids: readonly Solid[]): string {
  const [points, faces]: string[][] = [[], []];
  for (const { vertices, triangles } of solids) {
    const first = points.length;
    const place = (at: number): number => Number(vertices[at].toFixed(5)) + 0;
    for (let at = 0; at < vertices.length; at += 3)
      points.push(`<vertex x="${place(at)}" y="${place(at + 1)}" z="${place(at + 2)}"/>`);
    for (let at = 0; at < triangles.length; at += 3)
      faces.push(
        `<triangle v1="${first + triangles[at]}" v2="${first + triangles[at + 1]}" v3="${first + triangles[at + 2]}"/>`,
      );
  }
  return `<mesh><vertices>${points.join('')}</vertices><triangles>${faces.join('')}</triangles></mesh>`;
}

/** Walls and skins would add plastic that the design does not have. */
const settingsOf = ({ percent }: FilledPart): Record<string, string | number> => ({
  name: `fill ${percent}%`,
  volume_type: 'ModelPart',
  fill_density: `${percent}%`,
  // Crossed bars, which take any fill. The slicer's gyroid lays down a tenth less plastic than it is asked for.
  fill_pattern: 'rectilinear',
  perimeters: 0,
  top_solid_layers: 0,
  bottom_solid_layers: 0,
  solid_infill_below_area: 0,
  infill_anchor: 0,
  infill_anchor_max: 0,
});

function settingsXml(parts: readonly FilledPart[]): string {
  let triangles = 0;
  const volumes = parts.map((part) => {
    const first = triangles;
    for (const solid of part.solids) triangles += solid.triangles.length / 3;
    const settings = Object.entries(settingsOf(part)).map(
      ([key, value]) => `<metadata type="volume" key="${key}" value="${value}"/>`,
    );
    return `<volume firstid="${first}" lastid="${triangles - 1}">${settings.join('')}</volume>`;
  });
  return `${HEAD}<config><object id="1" instances_count="1"><metadata type="object" key="name" value="lens"/>${volumes.join('\n')}</object></config>`;
}

/** In millimetres. */
export function threeMfOf(parts: readonly FilledPart[]): Uint8Array {
  const mesh = meshXml(parts.flatMap(({ solids }) => solids));
  const model = `${HEAD}<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources><object id="1" type="model" name="lens">${mesh}</object></resources><build><item objectid="1"/></build></model>`;
  // A fixed date, so that the same lens gives the same bytes.
  return zipSync(
    {
      '[Content_Types].xml': strToU8(TYPES),
      '_rels/.rels': strToU8(RELATIONS),
      [MODEL]: strToU8(model),
      'Metadata/Slic3r_PE_model.config': strToU8(settingsXml(parts)),
    },
    { mtime: new Date(2000, 0, 1) },
  );
}
