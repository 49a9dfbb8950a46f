import { command, echo, group, Section, type Context, type Group } from 'clovehitch';

/** This example is about the help, so each command only says what it was given. */
function show(values: object, ctx: Context): void {
  echo(`${ctx.commandPath} ${JSON.stringify(values)}`);
}

const clone = command('clone', { help: 'Copy a repository into a new directory.' })
  .argument('url')
  .option('--depth', { default: 0 })
  .action(show);
const init = command('init', { help: 'Make an empty repository.' }).flag('--bare').action(show);

const change = Section('Work on the current change');

const git: Group = group('minigit', { help: 'A small version control system.' }).section(
  'Start a working area',
  [clone, init],
);

git
  .command('add', { section: change, help: 'Stage files.' })
  .argument('paths', { nargs: '+' })
  .action(show);
git
  .command('mv', { section: change, help: 'Move or rename files.' })
  .argument('sources', { nargs: '+' })
  .argument('target')
  .action(show);
git
  .command('rm', { section: change, aliases: ['remove'], help: 'Delete files.' })
  .argument('paths', { nargs: '+' })
  .action(show);
git
  .command('status', { aliases: ['st'], help: 'Show what has changed.' })
  .flag('-s, --short')
  .action(show);
git
  .command('log', { help: 'List the commits.' })
  .option('-n, --max-count', { default: 10 })
  .action(show);

export default git;
