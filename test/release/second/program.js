// A program as it was written against the second release. Nothing in it may change.
import * as lenswave from 'lenswave';

const { designedBodies, exportFiles, optimize, resultFiles, simulate, sweep } = lenswave;
const housed = {
  frequency: '10 GHz',
  lens: { type: 'hyperbolic', diameter: '90 mm', focalLength: '75 mm', material: 'ptfe' },
  parts: [{ type: 'window', material: 'rexolite', diameter: '100 mm', z: '120 mm' }],
  source: { type: 'gaussian', taper: '10 dB', taperAngle: '35 deg' },
  probes: [['0 mm', '0 mm', '160 mm']],
};
const options = { backend: 'cpu' };
const result = await simulate(housed, { ...options, cuts: true, pictures: true });
const [run] = result.runs;
const scene = lenswave.parseScene(housed);
const { probes, parts, ...bare } = housed;
const search = { vary: { 'lens.focalLength': ['60 mm', '90 mm'] }, evaluations: 10 };
const gainOf = ({ metrics }) => Number(metrics.gainDbi.toFixed(1));

console.log(
  JSON.stringify({
    exports: Object.keys(lenswave).filter((name) => ['resultFiles', 'writePattern', 'GpuError'].includes(name)),
    solver: run.solver,
    gain: gainOf(run),
    partsLoss: Number(run.metrics.partsLossDb.toFixed(1)),
    probes: [probes.length, Math.round(run.probes[0].eVPerM / 10)],
    report: (await resultFiles(result)).some(({ name }) => name === 'report.html'),
    bodies: designedBodies(scene).map(({ name, permittivity, outline }) => [name, permittivity, outline[0]]),
    solids: [parts.length, exportFiles(scene).filter(({ name }) => name.endsWith('.stl')).length],
    swept: (await sweep(bare, { 'lens.material': ['ptfe', 'hdpe'] }, options)).runs.map(gainOf),
    searched: (await optimize({ ...bare, optimize: search }, options)).optimize.gainDbi > 15,
  }),
);
