import { breakingChanges, toMan, toMarkdown, toRst } from '../docs/index.js';
import {
  argument,
  echo,
  group,
  option,
  style,
  types,
  type AnyCommand,
  type Command,
  type Context,
} from '../index.js';
import { verify } from '../testing/verify.js';
import { escapeControls, shellWord } from '../text/escape.js';
import { described, loadCommand, loadDescription } from './load.js';

const FORMATS = { markdown: toMarkdown, man: toMan, rst: toRst };
const existingFile = types.path({ exists: true, file: true });

const source = argument('module', {
  type: existingFile,
  help: 'A module that exports a command.',
}).option('--export <NAME>', {
  help: 'The export to use, if it is not the default.',
});
const output = option('-o, --output <FILE>', {
  type: types.file('w', { atomic: true }),
  default: '-',
  showDefault: 'stdout',
  help: 'Where to write.',
});

function listFindings(
  findings: readonly {
    code: string;
    command: string;
    message: string;
    example?: readonly string[];
  }[],
  program: AnyCommand,
  ctx: Context,
): void {
  for (const { code, command, message, example } of findings) {
    echo(
      `${style.bold(escapeControls(command))}: ${escapeControls(message)} ${style.dim(`[${code}]`)}`,
    );
    if (example) {
      echo(`  now refused: ${escapeControls([program.name, ...example.map(shellWord)].join(' '))}`);
    }
  }
  if (findings.length > 0) ctx.exit(1);
}

/** The `clovehitch` command. */
export function makeProgram(version: string): Command {
  const program = group('clovehitch', {
    help: 'Check and document a program that is built with clovehitch.',
  })
    .versionOption(version)
    .completionOption();

  program
    .command('verify', {
      help: 'Find rules that contradict each other or cannot fail.\n\nExits 1 on a finding.',
    })
    .use(source)
    .action(async (values, ctx) => {
      const command = await loadCommand(values.module, values.export);
      listFindings(await verify(command), command, ctx);
      echo('No problems found.');
    });

  program
    .command('docs', { help: 'Write a reference manual.' })
    .use(source)
    .choice('-f, --format', ['markdown', 'man', 'rst'], { help: 'The markup to write.' })
    .option('--depth <N>', {
      type: types.int({ min: 0 }),
      help: 'How many levels of subcommands to cover.',
    })
    .option('--intro', { help: 'Text to open the manual with.' })
    .flag('--inherit-descriptions', { help: "Give a subcommand with no help its group's." })
    .use(output)
    .action(async ({ module, export: name, format, output: file, ...options }) => {
      await file.write(FORMATS[format](await described(await loadCommand(module, name)), options));
    });

  program
    .command('describe', { help: 'Write the whole definition as JSON, to save for diff.' })
    .use(source)
    .use(output)
    .action(async (values) => {
      const description = await described(await loadCommand(values.module, values.export));
      await values.output.write(`${JSON.stringify(description, undefined, 2)}\n`);
    });

  program
    .command('diff', {
      help: 'List the changes that could break a user.\n\nExits 1 if there are any.',
    })
    .use(source)
    .argument('saved', { type: existingFile, help: 'What describe wrote for the earlier version.' })
    .action(async (values, ctx) => {
      // diff(1) takes the old one first, so that order works too.
      const [module, saved] = /\.json$/i.test(values.module)
        ? [values.saved, values.module]
        : [values.module, values.saved];
      const before = await loadDescription(saved);
      const command = await loadCommand(module, values.export);
      listFindings(breakingChanges(before, await described(command)), command, ctx);
      echo('No breaking changes.');
    });

  return program;
}
