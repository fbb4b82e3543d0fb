/** The designs that a search may try: each a point of the unit cube, with a scene for each combination of `over`. */

import { InputError } from '../../errors.js';
import { LIMITS } from '../../base/limits.js';
import { changesByInput } from '../../math/differencing.js';
import { type Mapping, refuse } from '../../base/messages.js';
import type { SweepValues } from '../../result.js';
import { checkScene, readScene } from '../../scene/parse/check.js';
import { checkProduct } from '../../scene/parse/counts.js';
import { readDocument } from '../../scene/parse/document.js';
import { type Edit, editedText, stepsOf, valueAt, withValues } from '../../scene/edit/index.js';
import { type LoadFile, withTables } from '../../scene/parse/files.js';
import { readWith } from '../../scene/schema/reader.js';
import { sceneSchema } from '../../scene/schema/index.js';
import type { OptimizeSettings } from '../../scene/study-types.js';
import { changesBetween, type Tangent } from '../../scene/edit/tangents.js';
import type { Scene } from '../../scene/types.js';
import { editsToHoldDesign } from '../design-frequency.js';
import { combinations } from '../points.js';
import { pointsOf, type StudyPoint } from '../tasks.js';
import { type Variable, variablesOf } from './variables.js';
import { writtenOut } from './written-out.js';

/** As a share of the way between a key's bounds. Rounding and curvature both leave far under 10⁻⁴ of a slope. */
const STEP = 2e-6;

/** A run of one design, and the place of its scene among the combinations of `over`. */
export interface DesignPoint extends StudyPoint {
  combination: number;
}

export class DesignSpace {
  readonly scene: Scene;
  readonly settings: OptimizeSettings;
  readonly variables: Variable[];
  readonly notes: string[];
  readonly combinations: SweepValues[];
  private readonly text: string;
  /** Each without its `optimize` block. */
  private readonly given: Mapping;
  private readonly document: Mapping;

  constructor(
    text: string,
    private readonly load?: LoadFile,
  ) {
    const { optimize, ...given } = readDocument(text);
    this.scene = checkScene({ ...given, optimize }, load);
    if (!this.scene.optimize)
      refuse('The scene does not say what to search.', 'Add a block such as "optimize: {vary: {lens.b: [1, 1.5]}}".', [
        'optimize',
      ]);
    this.settings = this.scene.optimize;
    const { vary, over = {} } = this.settings;
    const axes = Object.entries(over).map(([key, values]) => ({ key, values }));
    const frequencies = Object.hasOwn(over, 'frequency') ? 1 : this.scene.frequencies.length;
    checkProduct(
      [
        ...axes.map(({ key, values }): [number, string] => [values.length, `values of ${key}`]),
        [frequencies, 'frequencies'],
      ],
      LIMITS.designRuns,
      'Each is a run of every design. Give fewer: the ends and the middle of a range mostly serve.',
      ['optimize', 'over'],
    );
    this.combinations = combinations(axes);

    const edits: Edit[] = Object.entries(writtenOut(this.scene)).map(([key, value]) => [['lens', key], value]);
    const holding = editsToHoldDesign(this.scene, [...Object.keys(vary), ...Object.keys(over)]).filter(
      ([steps]) => valueAt(given, steps) === undefined,
    );
    this.text = editedText(text, [...edits, ...holding, [['optimize'], undefined]]);
    this.given = withValues(given, holding);
    this.document = withValues(this.given, edits);
    ({ variables: this.variables, notes: this.notes } = variablesOf(
      this.document,
      this.scene,
      this.settings.vary,
      (edited) => void readWith(sceneSchema, withTables(edited, load)),
    ));
  }

  valuesAt(point: readonly number[]): SweepValues {
    return Object.fromEntries(this.variables.map(({ key, at }, i) => [key, at(point[i])]));
  }

  /** With no point, the scene as it was given. */
  documentAt(point?: readonly number[]): Mapping {
    return point
      ? withValues(
          this.document,
          this.variables.map(({ steps, at }, i) => [steps, at(point[i])]),
        )
      : this.given;
  }

  /** `solver` is written into the scene if it is given. */
  textAt(point: readonly number[], solver?: string): string {
    const edits = this.variables.map(({ steps, at }, i) => [steps, at(point[i])] as const);
    return editedText(this.text, solver ? [...edits, [['solver'], solver]] : edits);
  }

  private combined(document: Mapping, combination: number): Mapping {
    return withValues(
      document,
      Object.entries(this.combinations[combination]).map(([key, value]) => [stepsOf(key), value]),
    );
  }

  /** It throws an InputError for a design that cannot be built. */
  pointsAt(point?: readonly number[]): DesignPoint[] {
    const document = this.documentAt(point);
    return this.combinations.flatMap((values, combination) =>
      pointsOf(checkScene(this.combined(document, combination), this.load)).map((studyPoint) => ({
        ...studyPoint,
        combination,
        ...(this.settings.over && { values }),
      })),
    );
  }

  /** For the keys of each pattern of `vary`. Each steps toward the middle of its bounds. */
  tangentsAt(point: readonly number[], { scene, combination }: DesignPoint): Tangent[][] {
    const document = this.documentAt(point);
    const groups = new Map<string, number[]>(this.variables.map(({ pattern }) => [pattern, []]));
    this.variables.forEach(({ pattern }, i) => groups.get(pattern)!.push(i));
    const stepOf = (i: number): number => (point[i] > 0.5 ? -STEP : STEP);
    return [...groups.values()].map((group) =>
      changesByInput(group.length, (amounts) => {
        const edits = group.flatMap((i, k) => {
          const { steps, at } = this.variables[i];
          return amounts[k] ? [[steps, at(point[i], amounts[k] * stepOf(i))] as const] : [];
        });
        try {
          return changesBetween(scene, readScene(this.combined(withValues(document, edits), combination), this.load));
        } catch (error) {
          if (error instanceof InputError) return undefined;
          throw error;
        }
      }).map((changes = new Map(), k) => ({
        changes: [...changes],
        step: stepOf(group[k]),
        headroom: 1 - point[group[k]],
      })),
    );
  }
}
