// `breakingChanges` against the truth: what the two versions of a program really do with a line.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { DefinitionError } from 'clovehitch';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { invoke } from 'clovehitch/testing';
import { folderWith } from '../../../support/files.js';
import { edited, Line, vocabularyOf } from '../../../support/random-edits.js';
import {
  build,
  Dice,
  Maker,
  sourceOf,
  type Call,
  type Command,
} from '../../../support/random-programs.js';

const SEED = Number(process.env.SEED ?? 1);
const EDITS = Number(process.env.RUNS ?? 150);
const LINES = 30;

const cwd = folderWith();

async function versionOf(root: Command) {
  try {
    const { program, calls } = build(root);
    const description = await describeCommand(program);
    /** The calls that a line makes, or undefined if it is refused. */
    const run = async ({ argv, env = {}, input = '' }: Partial<Line>) => {
      calls.length = 0;
      const { exitCode, error } = await invoke(program, argv, { env, input, cwd });
      if (error instanceof DefinitionError) throw error;
      return exitCode === 0 ? [...calls] : undefined;
    };
    return { root, description, run, source: sourceOf(root) };
  } catch (error) {
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}

type Version = NonNullable<Awaited<ReturnType<typeof versionOf>>>;

/** A value's words. No value, `false`, 0 and an empty list all have none, and a list of one is its item. */
function partsOf(value: unknown): unknown[] {
  if (value === undefined || value === false || value === 0) return [];
  if (Array.isArray(value)) return value.flatMap((each) => (each ? partsOf(each) : [each]));
  const isRecord = Object.prototype.toString.call(value) === '[object Object]';
  return isRecord
    ? Object.entries(value as object)
        .sort()
        .flatMap(partsOf)
    : [value];
}

/** A parameter that no longer converts its text, and hands it on as typed, means what it did. */
function meansTheSame(was: unknown, is: unknown): boolean {
  const isHandedOn = (a: unknown, b: unknown) =>
    a !== undefined && typeof a !== 'string' && typeof b === 'string';
  const [before, after] = [partsOf(was), partsOf(is)];
  if (before.length === 0 && after.length === 0) return true;
  if (!Array.isArray(was) && isHandedOn(was, is)) return true;
  return (
    before.length === after.length &&
    before.every((part, at) => String(part) === String(after[at]) || isHandedOn(part, after[at]))
  );
}

function doTheSame(before: readonly Call[], after: readonly Call[] | undefined): boolean {
  return (
    before.length === after?.length &&
    before.every(([who, values, args], at) => {
      const [other, later, laterArgs] = after[at];
      const isKept = ([id, value]: [string, unknown]) => meansTheSame(value, later[id]);
      return (
        who === other && String(args) === String(laterArgs) && Object.entries(values).every(isKept)
      );
    })
  );
}

/** The table of a command that has no key to set is in nobody's file. */
function withoutEmptyTables(value: unknown): unknown {
  if (typeof value !== 'object' || Array.isArray(value)) return value;
  const entries = Object.entries(value ?? {})
    .map(([key, each]) => [key, withoutEmptyTables(each)])
    .filter(([, each]) => each !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function writeConfig(files: readonly object[]): void {
  ['c.json', 'd.json'].forEach((name, at) =>
    writeFileSync(join(cwd, name), JSON.stringify(withoutEmptyTables(files[at]) ?? {})),
  );
}

const tally = { unreported: 0, accepted: 0, examples: 0 };

/** A line that the edit breaks, though nothing is reported; or an example that shows no break. */
async function findFault(before: Version, after: Version, path: string[], dice: Dice) {
  const changes = breakingChanges(before.description, after.description);
  writeConfig([]);
  for (const change of changes.filter(({ example }) => example)) {
    const line = { argv: [...(change.example ?? [])] };
    const [was, is] = [await before.run(line), await after.run(line)];
    tally.examples++;
    if (!was || is) return { change, was, is };
  }
  if (changes.length > 0) return undefined;
  tally.unreported++;
  const known = vocabularyOf(before.description.command);
  const novelties = vocabularyOf(after.description.command).filter((word) => !known.includes(word));
  const readsFiles = before.source.includes('configOption');
  for (let count = 0; count < LINES; count++) {
    const line = new Line(dice, before.description.command, path, novelties);
    if (readsFiles) writeConfig(line.files.slice(0, before.source.includes('d.json') ? 2 : 1));
    const was = await before.run(line);
    // Help is shown even for a line that is wrong, and calls no handler.
    if (!was?.length) continue;
    tally.accepted++;
    const is = await after.run(line);
    const { argv, env, files, input } = line;
    if (!doTheSame(was, is)) return { argv, env, files, input, was, is };
  }
  return undefined;
}

test('every edit that breaks a line is reported, and every example shows a break', async () => {
  const faults: string[] = [];
  for (let seed = SEED, edits = 0; edits < EDITS; seed++) {
    const maker = new Maker(new Dice(seed));
    const before = await versionOf(maker.command());
    for (let count = 0; before && count < 4; count++) {
      const { root, path } = edited(before.root, maker);
      const after = await versionOf(root);
      if (!after || after.source === before.source) continue;
      edits++;
      // Some mistakes in a definition show only when it runs.
      const fault = await findFault(before, after, path, maker.dice).catch((error) => {
        if (!(error instanceof DefinitionError)) throw error;
      });
      const shown = inspect(fault, { depth: 6, breakLength: Infinity, compact: true });
      if (fault) faults.push(`SEED=${seed}\n${before.source}\n${after.source}\n${shown}`);
    }
    if (before) expect(breakingChanges(before.description, before.description)).toEqual([]);
  }
  expect(faults).toEqual([]);
  // Reporting everything would pass too, as would lines that no program accepts.
  expect(tally.unreported).toBeGreaterThan(EDITS / 3);
  expect(tally.accepted).toBeGreaterThan(tally.unreported * 5);
  expect(tally.examples).toBeGreaterThan(EDITS / 15);
}, 600_000);
