import { writeFile } from 'node:fs/promises';
import { codeOf, messageOf } from '../core/support/thrown.js';
import { escapeControls, quote, shellWord } from '../core/text/escape.js';
import { sourceOf, todosIn } from '../features/commander/source.js';
import {
  breakingChanges,
  toConfigSchema,
  toMan,
  toMarkdown,
  toRst,
} from '../features/docs/index.js';
import {
  argument,
  CliError,
  echo,
  group,
  option,
  style,
  types,
  type Command,
  type Context,
} from '../index.js';
import { descriptionOf, findingsOf, isSaved, planOf, unusable } from './load.js';

const FORMATS = { markdown: toMarkdown, man: toMan, rst: toRst };
const existingFile = types.path({ exists: true, file: true });

const exported = option('--export <NAME>', {
  help: 'The export to use, if it is not the default.',
});
const source = argument('module', {
  type: existingFile,
  help: "A module that exports a command, or a commander program's entry.",
}).use(exported);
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
async function fitted(line: string, { isTTY, columns }: NodeJS.WriteStream): Promise<string> {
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
  ctx: Context,
  name = '',
): Promise<void> {
  for (const { code, command, message, example } of findings) {
    const finding = `${style.bold(escapeControls(command))}: ${escapeControls(message)} ${style.dim(`[${code}]`)}`;
    echo(await fitted(finding, process.stdout));
    if (example) {
      echo(`  now refused: ${escapeControls([name, ...example.map(shellWord)].join(' '))}`);
    }
  }
  if (findings.length > 0) ctx.exit(1);
}

async function writeNewFile(path: string, text: string): Promise<void> {
  try {
    await writeFile(path, text, { flag: 'wx' });
  } catch (cause) {
    const reasons: Record<string, string> = {
      EEXIST: 'it exists already',
      ENOENT: 'its folder does not exist',
    };
    const reason = reasons[String(codeOf(cause))] ?? messageOf(cause);
    throw unusable(`cannot write ${quote(path)}: ${reason}`, cause);
  }
}

/** The `clovehitch` command. */
export function makeProgram(version: string): Command {
  const program = group('clovehitch', {
    help: 'Check, document and build a program, or move one from commander.',
  })
    .versionOption(version)
    .completionOption();

  program
    .command('verify', {
      help: 'Find rules that contradict each other or cannot fail.\n\nExits 1 on a finding.',
    })
    .use(source)
    .action(async (values, ctx) => {
      await listFindings(await findingsOf(values.module, values.export), ctx);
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
      await file.write(FORMATS[format](await descriptionOf(module, name), options));
    });

  program
    .command('describe', { help: 'Write the whole definition as JSON, to save for diff.' })
    .use(source)
    .use(output)
    .action(async (values) => {
      const description = await descriptionOf(values.module, values.export);
      await values.output.write(`${JSON.stringify(description, undefined, 2)}\n`);
    });

  program
    .command('schema', { help: 'Write a JSON Schema of the config file, for editors.' })
    .use(source)
    .use(output)
    .action(async ({ module, export: name, output: file }) => {
      const description = await descriptionOf(module, name);
      try {
        await file.write(`${JSON.stringify(toConfigSchema(description), undefined, 2)}\n`);
      } catch (cause) {
        throw cause instanceof CliError ? unusable(cause.message, cause) : cause;
      }
    });

  program
    .command('diff', {
      help: 'List the changes that could break a user.\n\nExits 1 if there are any.',
    })
    .argument('new', { type: existingFile, help: 'A module, or the JSON that describe wrote.' })
    .argument('old', { type: existingFile, help: 'The same, for the earlier version.' })
    .use(exported)
    .action(async (values, ctx) => {
      // Beside a module, a saved description is the earlier version, whichever comes first.
      const isSwapped = isSaved(values.new) && !isSaved(values.old);
      const [earlier, later] = isSwapped ? [values.new, values.old] : [values.old, values.new];
      const before = await descriptionOf(earlier, values.export);
      const after = await descriptionOf(later, values.export);
      await listFindings(breakingChanges(before, after), ctx, after.command.name);
      echo('No breaking changes.');
    });

  program
    .command('migrate', {
      help: 'Write a commander program as TypeScript for clovehitch.\n\nRuns ENTRY up to its parse(), and lists what is left to port.',
    })
    .argument('entry', { type: existingFile, help: 'The module that runs the program.' })
    .use(exported)
    .option('-o, --output <FILE>', {
      default: '-',
      showDefault: 'stdout',
      help: 'Where to write. It must not exist yet.',
    })
    .action(async ({ entry, export: name, output: file }) => {
      const code = sourceOf(await planOf(entry, name));
      if (file === '-') echo(code.trimEnd());
      else await writeNewFile(file, code);
      for (const { line, text } of todosIn(code)) {
        const place = file === '-' ? `line ${line}` : `${file}:${line}`;
        echo(await fitted(`${style.bold(escapeControls(place))}: TODO: ${text}`, process.stderr), {
          err: true,
        });
      }
      if (file === '-') return;
      const next = `Wrote ${escapeControls(file)}. To run the port, call main() on its default export.`;
      echo(await fitted(next, process.stderr), { err: true });
    });

  program
    .command('build', { help: 'Bundle a program so that it starts quickly and needs no packages.' })
    .argument('entry', { type: existingFile, help: 'The module that runs the program.' })
    .option('--out-dir <DIR>', {
      type: types.path({ file: false }),
      required: true,
      help: 'Where to write NAME.cjs and the files beside it.',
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
