// Takes hold of a commander program that its entry never exports.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Command as Program } from 'commander';
import { captureCallSite, describeCallSite } from '../../core/support/call-site.js';
import type { Plan } from '../../features/commander/plan.js';
import { readProgram } from '../../features/commander/read.js';

type Commander = Partial<{ Command: typeof Program; default: Commander }>;

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The `Command` classes that an entry can import. Under tsx, `require` may get one of its own. */
export async function commanderClassesOf(entry: string): Promise<(typeof Program)[]> {
  const require = createRequire(entry);
  const modules: (Commander | undefined)[] = [];
  for (const name of ['commander', '@commander-js/extra-typings']) {
    const file = attempt(() => require.resolve(name));
    if (file === undefined) continue;
    const imported = (await import(pathToFileURL(file).href)) as Commander;
    modules.push(
      imported,
      imported.default,
      attempt(() => require(file) as Commander),
    );
  }
  return modules.flatMap((module) => module?.Command ?? []);
}

/** The name that the entry's package installs it under. */
function binName(entry: string, folder = dirname(entry)): string | undefined {
  const manifest = attempt(
    () =>
      JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
        name?: string;
        bin?: string | Record<string, string>;
      },
  );
  const { name = '', bin = {} } = manifest ?? {};
  const bins = Object.entries(typeof bin === 'string' ? { [basename(name)]: bin } : bin);
  const names = bins.filter(([, path]) => resolve(folder, path) === entry).map(([key]) => key);
  const found = names.find((key) => key === parse(entry).name) ?? names[0];
  return found ?? (dirname(folder) === folder ? undefined : binName(entry, dirname(folder)));
}

/** A program with no name goes by that of the command which starts it. */
export function planOf(program: Program, entry: string): Plan {
  return readProgram(program, program.name() || binName(entry) || parse(entry).name);
}

/**
 * Whether the entry, or the file that is calling `parse` now, seems to call it again. Nothing after
 * the first call runs, so only the text can tell, and the answer is worth no more than a note.
 */
export function hasSecondParse(entry: string, onParse: () => unknown): boolean {
  const caller = describeCallSite(captureCallSite(onParse))?.replace(/:\d+:\d+$/, '') ?? entry;
  const files = new Set([entry, caller.startsWith('file:') ? fileURLToPath(caller) : caller]);
  const text = [...files].map((file) => attempt(() => readFileSync(file, 'utf8'))).join('\n');
  return (text.match(/(?<!JSON|path|Date|URL)\.parse(Async)?\(/g)?.length ?? 0) > 1;
}
