import { drawnRuns } from '../../engine/base/frequencies.js';
import type { Result, Run } from '../../engine/result.js';
import type { Route } from '../../engine/run/route.js';
import { settle } from '../../engine/build/problem.js';
import { checkScene } from '../../engine/scene/parse/check.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { isUnlit, withStandIn } from '../../engine/scene/parse/unlit.js';
import type { Scene } from '../../engine/scene/types.js';
import { SOLVERS } from '../../engine/solvers/list.js';
import type { Hertz } from '../../engine/base/units.js';
import type { Fault, Handle, Outlook, SceneSource } from '../protocol.js';
import { handlesOf } from './handles.js';
import { loaderOf } from '../named-files.js';
import { bestSection, type Sketch, sketchOf } from '../../engine/run/sketch.js';
import type { Pinned, Subject } from './subject.js';

/** A run with a section and no figures. Nothing that is drawn from it names its solver. */
export const unsolvedRun = ({ problem, section }: Sketch): Run => ({
  frequencyHz: problem.frequency,
  solver: SOLVERS[0].name,
  solverReason: '',
  backend: { kind: 'cpu' },
  warnings: [],
  metrics: {},
  lens: problem.lens?.facts,
  section,
});

/** A scene, and how far it has been solved. */
export class Solved {
  readonly scene: Scene;
  route?: Route;
  first?: { run: Run; coarse: boolean };
  result?: Result;
  guided?: Subject['guided'];
  waveOnPlane?: Subject['waveOnPlane'];
  modes?: Subject['modes'];
  readonly isUnlit: boolean;
  stopped = false;
  /** Why it cannot be solved. It is still drawn. */
  refusal?: Fault;
  private readonly drawn = new Map<Hertz, { sketch: Sketch; handles: Handle[] }>();

  constructor(readonly source: SceneSource) {
    const document = readDocument(source.text);
    this.isUnlit = isUnlit(document) && (document.lens ?? document.parts) !== undefined;
    this.scene = checkScene(this.isUnlit ? withStandIn(document) : document, loaderOf(source), settle);
  }

  placeOf(outlook: Outlook): number {
    return drawnRuns(this.scene.frequencies.length)[outlook.run];
  }

  sketchAt(frequency: Hertz): { sketch: Sketch; handles: Handle[] } {
    if (!this.drawn.has(frequency)) {
      const sketch = sketchOf(this.scene, frequency);
      this.drawn.set(frequency, { sketch, handles: handlesOf(this.source, this.scene, sketch) });
    }
    return this.drawn.get(frequency)!;
  }

  subject(outlook: Outlook, kept?: Pinned): Subject {
    const { scene, result, first, guided, waveOnPlane, modes } = this;
    const found = result?.runs[this.placeOf(outlook)] ?? first?.run;
    const { sketch, handles } = this.sketchAt(found?.frequencyHz ?? scene.frequencies[this.placeOf(outlook)]);
    const section = bestSection(sketch, found?.section);
    // The rays of the wave that stands in for a source are not the scene's.
    const run = {
      ...(found ?? unsolvedRun(sketch)),
      section: section && this.isUnlit ? { ...section, rays: [] } : section,
    };
    // Of a pinned band, the run at the same frequency is the one to compare with.
    const alike = kept?.result.runs.find(({ frequencyHz }) => frequencyHz === run.frequencyHz);
    const pinned = kept && { ...kept, run: alike ?? kept.run };
    return { scene, sketch, handles, run, result, guided, waveOnPlane, modes, isUnlit: this.isUnlit, pinned, outlook };
  }
}
