import { Command, InvalidArgumentError, Option } from 'commander';
import { packageVersion } from './package.js';
import { print, tell } from './terminal.js';

const json = (): Option => new Option('--json', 'put JSON, and nothing else, on standard output');
const solver = (): Option => new Option('--solver <name>', "use this solver in place of the scene's");
const backend = (): Option =>
  new Option('--backend <kind>', 'gpu runs WGSL or fails, cpu runs f64 TypeScript, auto prefers WGSL')
    .choices(['auto', 'gpu', 'cpu'])
    .default('auto');
const out = (): Option => new Option('--out <dir>', 'also write result.json, report.html, CSV and plots');

const MOST_WORKERS = 256;
const workers = (): Option =>
  new Option('--workers <n>', 'threads for runs on the CPU: up to one for each core by default').argParser((text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_WORKERS) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_WORKERS}.`);
  });

/** The commands and their flags. Each command's code is loaded only when it is asked for. */
export function program(): Command {
  const lenswave = new Command('lenswave')
    .description('Simulate dielectric lens and dielectric-loaded antennas.')
    .version(packageVersion())
    .configureOutput({ writeOut: print, writeErr: tell })
    .exitOverride();

  lenswave
    .command('run')
    .description('solve a scene and print a summary')
    .argument('<scene>', 'a YAML or JSON file')
    .addOption(out())
    .addOption(solver())
    .addOption(backend())
    .addOption(workers())
    .addOption(json())
    .action(async (file: string, flags) => (await import('./commands/run.js')).run(file, flags));

  lenswave
    .command('compare')
    .description('solve a scene with every solver that applies, and tabulate the differences')
    .argument('<scene>', 'a YAML or JSON file')
    .addOption(out())
    .addOption(backend())
    .addOption(workers())
    .addOption(json())
    .action(async (file: string, flags) => (await import('./commands/compare.js')).compare(file, flags));

  lenswave
    .command('sweep')
    .description('solve a scene for each value of a key, or each combination of several')
    .argument('<scene>', 'a YAML or JSON file')
    .requiredOption(
      '--vary <key=values>',
      'as in lens.shells=2..12, frequency=8GHz..12GHz:0.5GHz or solver=ray,spherical; may be repeated',
      (flag: string, earlier: string[] = []) => [...earlier, flag],
    )
    .option('--cuts', "keep each run's pattern cuts in the JSON")
    .addOption(out())
    .addOption(solver())
    .addOption(backend())
    .addOption(workers())
    .addOption(json())
    .action(async (file: string, flags) => (await import('./commands/sweep.js')).sweep(file, flags));

  lenswave
    .command('validate')
    .description('check a scene without solving it')
    .argument('<scene>', 'a YAML or JSON file')
    .addOption(solver())
    .addOption(json())
    .action(async (file: string, flags) => (await import('./commands/validate.js')).validate(file, flags));

  lenswave
    .command('init')
    .description('write a commented starter scene')
    .argument('[type]', 'a type of lens; leave it out to list them')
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
