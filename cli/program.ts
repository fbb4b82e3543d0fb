import { Command, Option } from 'commander';
import type { RunFlags } from './commands/run.js';
import { packageVersion } from './package.js';
import { print, tell } from './terminal.js';

const json = (): Option => new Option('--json', 'put JSON, and nothing else, on standard output');
const solver = (): Option => new Option('--solver <name>', "use this solver in place of the scene's");
const backend = (): Option =>
  new Option('--backend <kind>', 'gpu runs WGSL or fails, cpu runs f64 TypeScript, auto prefers WGSL')
    .choices(['auto', 'gpu', 'cpu'])
    .default('auto');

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
    .option('--out <dir>', 'also write result.json, report.html, CSV and plots')
    .addOption(solver())
    .addOption(backend())
    .addOption(json())
    .action(async (file: string, flags: RunFlags) => (await import('./commands/run.js')).run(file, flags));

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
