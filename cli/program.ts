import { Command, InvalidArgumentError, Option } from 'commander';
import { CROSS_CHECKS } from '../engine/result.js';
import { packageVersion } from './package.js';
import { print, tell } from './terminal.js';

const json = (): Option => new Option('--json', 'put JSON, and nothing else, on standard output');
const solver = (): Option => new Option('--solver <name>', "use this solver in place of the scene's");
const backend = (): Option =>
  new Option('--backend <kind>', 'gpu runs WGSL or fails, cpu runs f64 TypeScript, auto prefers WGSL')
    .choices(['auto', 'gpu', 'cpu'])
    .default('auto');
const out = (): Option => new Option('--out <dir>', 'also write result.json, report.html, CSV and plots');
const titles = (): Option => new Option('--no-titles', "leave the titles off the plots' files, as a paper wants");

const upTo =
  (most: number) =>
  (text: string): number => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };

const repeated = (flag: string, earlier: string[] = []): string[] => [...earlier, flag];

/** More than any one node has CPUs, since Slurm's count of them is passed on as it is. */
const MOST_WORKERS = 65_536;

const workers = (): Option =>
  new Option('--workers <n>', 'processes that share the work: up to one for each core by default').argParser(
    upTo(MOST_WORKERS),
  );

/** The commands and their flags. Each command's code is loaded only when it is asked for. */
export function program(): Command {
  const lenswave = new Command('lenswave')
    .description('Simulate dielectric lens and dielectric-loaded antennas.')
    .version(packageVersion())
    .configureOutput({ writeOut: print, writeErr: tell })
    .exitOverride();

  const withScene = (name: string, description: string): Command =>
    lenswave.command(name).description(description).argument('<scene>', 'a YAML or JSON file, or - for standard input');
  const solving = (name: string, description: string): Command =>
    withScene(name, description)
      .addOption(out())
      .addOption(titles())
      .addOption(backend())
      .addOption(workers())
      .addOption(json());

  solving('run', 'solve a scene and print a summary')
    .addOption(solver())
    .addOption(
      new Option('--cross-check <name>', 'run this solver beside it, and print its answer too').choices(CROSS_CHECKS),
    )
    .option('--far-field', "keep each run's whole complex pattern in the JSON")
    .action(async (file: string, flags) => (await import('./commands/run.js')).run(file, flags));

  solving('compare', 'solve a scene with every solver that applies, and tabulate the differences').action(
    async (file: string, flags) => (await import('./commands/compare.js')).compare(file, flags),
  );

  solving('sweep', 'solve a scene for each value of a key, or each combination of several')
    .requiredOption(
      '--vary <key=values>',
      'as in lens.shells=2..12, frequency=8GHz..12GHz:0.5GHz or solver=ray,spherical; may be repeated',
      repeated,
    )
    .option('--cuts', "keep each run's pattern cuts in the JSON")
    .option('--slurm', 'submit it as a Slurm job array, with --out as its folder')
    .option('--shards <n>', 'how many jobs the array has: 16 by default', upTo(1000))
    .option('--sbatch <option>', 'passed on to sbatch, as in --sbatch=--time=30; may be repeated', repeated)
    .addOption(solver())
    .action(async (file: string, flags) => (await import('./commands/sweep.js')).sweep(file, flags));

  lenswave
    .command('merge')
    .description('join the shards of a sweep that ran on Slurm, and name any that are missing')
    .argument('<dir>', "the sweep's folder")
    .option('--out <dir>', 'where the report goes: the same folder by default')
    .addOption(titles())
    .addOption(json())
    .action(async (folder: string, flags) => (await import('./commands/merge.js')).merge(folder, flags));

  lenswave
    .command('shard')
    .description('solve one shard of such a sweep, as each job of its array does')
    .argument('<dir>', "the sweep's folder")
    .argument('<index>', 'from 0')
    .addOption(workers())
    .action(async (folder: string, index: string, flags) =>
      (await import('./commands/shard.js')).shard(folder, index, flags),
    );

  solving('optimize', "search as the scene's optimize block says, and write the best design as a scene")
    .option('--save <file>', 'that scene: NAME.optimized.yaml, here or in --out, by default')
    .addOption(solver())
    .action(async (file: string, flags) => (await import('./commands/optimize.js')).optimize(file, flags));

  solving('tolerance', "find the spread of gain, the yield and its causes, as the scene's tolerance block says")
    .addOption(solver())
    .action(async (file: string, flags) => (await import('./commands/tolerance.js')).tolerance(file, flags));

  lenswave
    .command('convert')
    .description("write a pattern file, or a scene's far field, in another format")
    .argument('<from>', 'a pattern file or a scene')
    .argument('<to>', 'a .cut, .ffs, .ffd or .csv file')
    .option('--frequency <list>', 'of the patterns in a file that does not state them, as in 9GHz,10GHz')
    .option('--set <n>', "only this one of the file's patterns, counted from 1", upTo(1e6))
    .option('--boresight <axis>', 'where the beam points in the file, as in +x or -z: it is turned to +z')
    .option('--equal-planes', 'let a single cut stand for every plane')
    .addOption(solver())
    .addOption(backend())
    .action(async (from: string, to: string, flags) =>
      (await import('./commands/convert.js')).convert(from, to, flags),
    );

  solving('focus', 'find where along the axis the feed gives the most gain')
    .addOption(solver())
    .action(async (file: string, flags) => (await import('./commands/focus.js')).focus(file, flags));

  withScene('modes', "find the natural frequencies and Qs of the scene's bodies, within its band")
    .option('--min-q <q>', 'list only modes with this Q or more: 5 by default, and at least 2', (text) => {
      if (Number(text) >= 2 && Number.isFinite(Number(text))) return Number(text);
      throw new InvalidArgumentError('Give a number of 2 or more.');
    })
    .addOption(solver())
    .addOption(out())
    .addOption(titles())
    .addOption(backend())
    .addOption(json())
    .action(async (file: string, flags) => (await import('./commands/modes.js')).modes(file, flags));

  withScene('export', 'write the lens for making: its profile as CSV and DXF, and an STL for each body')
    .requiredOption('--out <dir>', 'the folder for the files')
    .option('--material <name>', "a printing material or its permittivity, for each body's fill fraction")
    .addOption(json())
    .action(async (file: string, flags) => (await import('./commands/export.js')).exportLens(file, flags));

  lenswave
    .command('gallery')
    .description('solve a folder of scenes and show them on one page')
    .argument('[folder]', 'the examples that come with lenswave by default')
    .option('--out <dir>', 'the folder for index.html', 'out/gallery')
    .addOption(backend())
    .action(async (folder, flags) => (await import('./commands/gallery.js')).gallery(folder, flags));

  lenswave
    .command('serve')
    .description('open the interactive viewer, on this machine alone')
    .argument('[scene]', 'a YAML or JSON file: an example by default')
    .option('--port <n>', '8765 by default, or any free one if that is taken or 0 is given', (text) =>
      text === '0' ? 0 : upTo(65535)(text),
    )
    .option('--no-open', 'do not start a browser')
    .addOption(json())
    .action(async (file, flags) => (await import('./commands/serve.js')).serve(file, flags));

  withScene('validate', 'check a scene without solving it')
    .option('--out <dir>', 'draw its section in this folder, even if no solver takes it')
    .addOption(solver())
    .addOption(json())
    .action(async (file: string, flags) => (await import('./commands/validate.js')).validate(file, flags));

  lenswave
    .command('init')
    .description('write a commented starter scene')
    .argument('[type]', 'a type of lens or antenna; leave it out to list them')
    .argument('[file]', 'the new file: <type>.yaml by default, or - for standard output')
    .addOption(json())
    .action(async (type, file, flags) => (await import('./commands/init.js')).init(type, file, flags));

  lenswave
    .command('doctor')
    .description('list the WebGPU adapters and say how to get a faster one')
    .addOption(json())
    .action(async (flags) => (await import('./commands/doctor.js')).doctor(flags));

  return lenswave;
}
