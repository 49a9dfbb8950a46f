import { breakingChanges, toMan, toMarkdown, toRst } from '../features/docs/index.js';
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
import { verify } from '../features/testing/verify.js';
import { escapeControls, shellWord } from '../core/text/escape.js';
import { configSchemaOf, described, loadCommand, loadDescription } from './load.js';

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

function fileName(text: string): string {
  if (!/^[^/\\]+$/.test(text)) throw new Error('must be a file name, with no folder');
  return text;
}

function packageName(text: string): string {
  if (!/^[^./*][^*]*$/.test(text)) {
    throw new Error("must be a package's name, not a path or pattern");
  }
  return text.replace(/\/$/, '');
}

/** On a terminal, breaks a line between words. Elsewhere, a finding stays one line, for grep. */
async function fitted(line: string): Promise<string> {
  const { isTTY, columns } = process.stdout;
  if (!isTTY || !columns) return line;
  const { default: wrapAnsi } = await import('wrap-ansi');
  return wrapAnsi(line, Math.max(20, columns - 2)).replaceAll('\n', '\n  ');
}

async function listFindings(
  findings: readonly {
    code: string;
    command: string;
    message: string;
    example?: readonly string[];
  }[],
  program: AnyCommand,
  ctx: Context,
): Promise<void> {
  for (const { code, command, message, example } of findings) {
    const finding = `${style.bold(escapeControls(command))}: ${escapeControls(message)} ${style.dim(`[${code}]`)}`;
    echo(await fitted(finding));
    if (example) {
      echo(`  now refused: ${escapeControls([program.name, ...example.map(shellWord)].join(' '))}`);
    }
  }
  if (findings.length > 0) ctx.exit(1);
}

/** The `clovehitch` command. */
export function makeProgram(version: string): Command {
  const program = group('clovehitch', {
    help: 'Check, document and build a program that uses clovehitch.',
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
      await listFindings(await verify(command), command, ctx);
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
    .command('schema', { help: 'Write a JSON Schema of the config file, for editors.' })
    .use(source)
    .use(output)
    .action(async ({ module, export: name, output: file }) => {
      const description = /\.json$/i.test(module)
        ? await loadDescription(module)
        : await described(await loadCommand(module, name));
      await file.write(`${JSON.stringify(configSchemaOf(description), undefined, 2)}\n`);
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
      await listFindings(breakingChanges(before, await described(command)), command, ctx);
      echo('No breaking changes.');
    });

  program
    .command('build', { help: 'Bundle a program so that it starts quickly and needs no packages.' })
    .argument('entry', { type: existingFile, help: 'The module that runs the program.' })
    .option('--out-dir <DIR>', {
      type: types.path({ file: false }),
      required: true,
      help: 'Where to write NAME.cjs and its bundle.',
    })
    .option('--name <NAME>', {
      type: types.custom({ name: 'name', parse: fileName }),
      help: "The launcher's name, if it is not the entry's.",
    })
    .option('--external <PACKAGE>', {
      type: types.custom({ name: 'package', parse: packageName }),
      multiple: true,
      help: 'A package to load from node_modules when the program runs.',
    })
    .action(async (values) => {
      const { launcher, warnings } = await (await import('./build/build.js')).build(values);
      for (const warning of warnings) echo(`warning: ${warning}`, { err: true });
      echo(`Wrote ${escapeControls(launcher)}`);
    });

  return program;
}
