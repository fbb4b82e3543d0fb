/** What must be known of a CAD file that no scene names. */

import { meshFormatOf } from '../../engine/formats/meshes/names.js';
import { CATALOGUE } from '../../engine/materials/catalogue.js';
import type { DroppedMesh } from '../protocol.js';
import { ask, type List } from './ask.js';

const UNITS = ['mm', 'cm', 'm', 'in', 'um'];
const FREQUENCIES = ['10 GHz', '2.45 GHz', '5.8 GHz', '24 GHz', '28 GHz', '60 GHz', '77 GHz', '140 GHz'];

const listOf = (label: string, values: string[]): List => ({ label, choices: values.map((value) => [value, value]) });

/** `frequency` is absent if the mesh is to join the present scene. `joins` offers that first. */
export async function askAboutMesh(
  file: Pick<DroppedMesh, 'name' | 'bytes'>,
  joins: boolean,
): Promise<{ mesh: DroppedMesh; frequency?: string } | undefined> {
  const fresh = FREQUENCIES.map((frequency): [string, string] => [frequency, `A new scene at ${frequency}`]);
  const present: [string, string] = ['', 'The present scene'];
  const statesUnit = !/^(stl|obj)$/.test(meshFormatOf(file.name)!);
  const chosen = await ask(`${file.name} needs ${statesUnit ? 'a material' : 'a unit and a material'}.`, {
    ...(!statesUnit && { unit: listOf('Unit', UNITS) }),
    material: listOf('Material', [...[...CATALOGUE.keys()].filter((name) => !/^(vacuum|air)$/.test(name)), 'metal']),
    into: { label: 'Put it in', choices: joins ? [present, ...fresh] : [...fresh, present] },
  });
  return (
    chosen && { mesh: { ...file, unit: chosen.unit, material: chosen.material }, frequency: chosen.into || undefined }
  );
}
