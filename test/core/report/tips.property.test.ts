// Tips, repairs and completion answer for the whole line and every source.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from 'clovehitch';
import { callTool } from 'clovehitch/mcp';
import { complete } from 'clovehitch/testing';
import fc from 'fast-check';
import { folderWith } from '../../support/files.js';
import {
  combinations,
  KEYS,
  mixedLine,
  mixedProgram,
  realise,
} from '../../support/mixed-programs.js';
import { sink } from '../../support/run.js';

const SEED = Number(process.env.SEED ?? 12);
const SCALE = Number(process.env.SCALE ?? 1);
const cwd = folderWith();
let saved;

function ioFor(program, removed: string[] = []) {
  const { env, config } = program.sourcesWithout(removed);
  if (config !== saved) writeFileSync(join(cwd, 'app.json'), (saved = config));
  return { env, cwd, stderr: sink() };
}

/** The values of a line, or its problems. */
function attempt(program, ways, removed: string[] = []) {
  return program.root.run(program.argvOf(ways), ioFor(program, removed)).then(
    (values) => ({ values }),
    (error) => (error instanceof UsageError ? { problems: error.problems } : Promise.reject(error)),
  );
}

/** For each repair of each problem: that repair, joined with the first of every other problem. */
function fullRepairs(problems) {
  const lists = problems.flatMap(({ repairs }) => (repairs ? [repairs] : []));
  return lists.flatMap((list) =>
    list.map((repair) => {
      const all = lists.map((other) => (other === list ? repair : other[0]));
      return { add: all.flatMap(({ add }) => add), remove: all.flatMap(({ remove }) => remove) };
    }),
  );
}

const without = (ways, keys) =>
  Object.fromEntries(Object.entries(ways).filter(([key]) => !keys.includes(key)));

/** The ways to give a key that the tips leave open: all of them, unless one is spelled out. */
function waysTold(program, key, problems) {
  const tips = problems.map(({ tip }) => tip).join(' ');
  const ways = program.waysOf(key);
  const named = ways.filter(([words]) =>
    new RegExp(`(add|or|and|with|,) ${words.join(' ')}\\b`).test(tips),
  );
  if (named.length > 0) return named;
  return ways.filter(([, value]) => value !== false);
}

test('applying a repair, as its tip words it, gives a line that is accepted', async () => {
  let repaired = 0;
  const lines = fc.array(mixedLine, { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(mixedProgram, lines, async (design, picked) => {
    const program = realise(design);
    for (const ways of picked.map(program.chosen)) {
      const { problems = [] } = await attempt(program, ways);
      const repairs = fullRepairs(problems);
      const told = [
        program.argvOf(ways),
        problems.map(({ message, tip }) => `${message} | ${tip}`),
      ];
      const verdicts = [];
      for (const { add, remove } of repairs) {
        const added = combinations(add, (key) => waysTold(program, key, problems), false);
        const tried = [];
        for (const more of added) {
          tried.push(await attempt(program, { ...without(ways, remove), ...more }, remove));
        }
        verdicts.push(tried.some(({ values }) => values));
      }
      if (problems.length === 0 || (repairs.length > 0 && !verdicts.includes(false))) {
        repaired += verdicts.length;
        continue;
      }
      // No tip can help a program that accepts no line at all.
      for (const other of combinations(KEYS, program.waysOf, true)) {
        expect([told, (await attempt(program, other, KEYS)).values]).toEqual([told, undefined]);
      }
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 40 * SCALE });
  expect(repaired).toBeGreaterThan(50);
});

test('completion offers an option exactly when some accepted line holds it', async () => {
  const property = fc.asyncProperty(
    mixedProgram,
    mixedLine,
    fc.boolean(),
    async (design, picked, isAtRoot) => {
      const program = realise(design);
      const isBeforeCommand = isAtRoot && design.routing === 'plain';
      const keys = isBeforeCommand ? KEYS.slice(0, 3) : KEYS;
      const typed = Object.fromEntries(
        Object.entries(program.chosen(picked))
          .filter(([key]) => keys.includes(key))
          .slice(0, 2),
      );
      const open = KEYS.filter((key) => !(key in typed));
      const expected = new Set<string>();
      for (const more of combinations(open, program.waysOf, true)) {
        if (!(await attempt(program, { ...typed, ...more })).values) continue;
        for (const [key, [[spelling]]] of Object.entries(more)) {
          if (keys.includes(key)) expected.add(spelling.replace(/\.m$/, '.'));
        }
      }
      const words = [...program.argvOf(typed).slice(Number(isBeforeCommand)), '--'];
      const offered = (await complete(program.root, words, ioFor(program)))
        .map(({ value }) => value)
        .filter((value) => open.some((key) => value.includes(key)));
      expect([words, offered.sort()]).toEqual([words, [...expected].sort()]);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 30 * SCALE });
});

test('a tool call and the equal line give equal values, and a repair gives an accepted call', async () => {
  let repaired = 0;
  const lines = fc.array(mixedLine, { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(mixedProgram, lines, async (design, picked) => {
    const program = realise(design);
    const name = design.routing === 'unnamed' ? 'app' : 'go';
    const call = (ways) => callTool(program.root, name, program.dataOf(ways), ioFor(program));
    for (const ways of picked.map(program.chosen)) {
      const [typed, called] = [await attempt(program, ways), await call(ways)];
      expect(called.result).toEqual(typed.values);
      const problems = called.error?.problems ?? [];
      expect(problems.map(({ code }) => code).sort()).toEqual(
        (typed.problems ?? []).map(({ code }) => code).sort(),
      );
      expect(JSON.stringify(problems)).not.toContain('--');
      // A problem with a tip and no repair needs a change that an agent cannot make.
      if (problems.some(({ tip, repairs }) => tip && !repairs)) continue;
      for (const { add, remove } of fullRepairs(problems)) {
        const verdicts = [];
        for (const more of combinations(add, program.waysOf, false)) {
          verdicts.push((await call({ ...without(ways, remove), ...more })).ok);
        }
        if (verdicts.includes(true)) repaired++;
        else {
          for (const other of combinations(KEYS, program.waysOf, true)) {
            expect([problems, (await attempt(program, other, KEYS)).values]).toEqual([
              problems,
              undefined,
            ]);
          }
        }
      }
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 30 * SCALE });
  expect(repaired).toBeGreaterThan(20);
});
