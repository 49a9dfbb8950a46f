import { UnsatisfiableConstraint } from 'clovehitch';
import { complete, verify } from 'clovehitch/testing';
import fc from 'fast-check';
import { all, atLeast, evaluate, not } from '../../../src/core/constraints/analysis/formula.js';
import { solve, solveSmallest } from '../../../src/core/constraints/analysis/solver.js';
import { argvOf, arrangement, build, kinds, program, tryLine } from '../../support/random-rules.js';

const SEED = Number(process.env.SEED ?? 20);
const isSet = (line, key) => key in line && !line[key][0].startsWith('--no-');

async function acceptedLines(command, lines) {
  const accepted = [];
  for (const line of lines) if (await tryLine(command, argvOf(line))) accepted.push(line);
  return accepted;
}

test('the solver agrees with a truth table, and finds the smallest model', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(fc.integer({ min: 1, max: 8 }), fc.boolean())
        .map(([variable, sign]) => (sign ? variable : not(variable))),
      fc
        .tuple(
          fc.integer({ min: 1, max: 3 }),
          fc.array(tie('formula'), { minLength: 3, maxLength: 5 }),
        )
        .map(([min, parts]) => atLeast(min, parts)),
    ),
  }));
  const property = fc.property(
    fc.array(formula, { minLength: 1, maxLength: 6 }).map(all),
    (whole) => {
      const sizes = Array.from({ length: 256 }, (_, bits) => bits)
        .filter((bits) => evaluate(whole, (variable) => ((bits >> (variable - 1)) & 1) === 1))
        .map((bits) => bits.toString(2).replaceAll('0', '').length);
      const answers = [solve(whole, 1e6), solveSmallest(whole, 1e6)];
      if (sizes.length === 0) return expect(answers).toEqual(['none', 'none']);
      for (const model of answers) {
        expect(evaluate(whole, (variable) => model.includes(variable))).toBe(true);
      }
      expect(answers[1]).toHaveLength(Math.min(...sizes));
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 500 });
});

test('verify and complete agree with trying every line', async () => {
  const property = fc.asyncProperty(
    kinds,
    arrangement,
    fc.nat(),
    async (chosen, arranged, pick) => {
      const { source, lines, keys } = program(chosen, arranged);
      const command = build(source);
      const accepted = await acceptedLines(command, lines);
      const findings = await verify(command);
      const having = (code) => findings.filter((finding) => finding.code === code);
      expect([source, having('unsatisfiable').length > 0]).toEqual([source, accepted.length === 0]);
      if (accepted.length === 0) return;
      expect([
        source,
        having('unusable-parameter')
          .flatMap(({ params }) => params)
          .sort(),
      ]).toEqual([source, keys.filter((key) => !accepted.some((line) => isSet(line, key)))]);

      const typed = Object.fromEntries(Object.entries(lines[pick % lines.length]).slice(0, 2));
      const extensions = accepted.filter((line) =>
        Object.entries(typed).every(([key, way]) => String(line[key]) === String(way)),
      );
      const expected = extensions.flatMap((line) =>
        Object.entries(line)
          .filter(([key]) => !(key in typed) || chosen[keys.indexOf(key)] === 'list')
          .map(([, [spelling]]) => spelling),
      );
      const offered = (await complete(command, [...argvOf(typed), '--'])).map(({ value }) => value);
      expect([source, typed, offered.sort()]).toEqual([
        source,
        typed,
        [...new Set([...expected, '--help'])].sort(),
      ]);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 80 });
});

test('one rule is refused, or called vacuous, exactly when it never or always holds', async () => {
  const property = fc.asyncProperty(kinds, arrangement, async (chosen, { bound }) => {
    fc.pre(bound.length > 0);
    const make = (rules, settings?) =>
      program(chosen, { layout: 0, inner: [], bound: rules }, settings);
    const { source, lines } = make(bound.slice(0, 1));
    const accepted = await acceptedLines(build(source), lines);
    const error = await build(make(bound.slice(0, 1), '{}').source)
      .parse([])
      .catch((thrown) => thrown);
    expect([source, error instanceof UnsatisfiableConstraint]).toEqual([
      source,
      accepted.length === 0,
    ]);
    const isVacuous =
      accepted.length === (await acceptedLines(build(make([]).source), lines)).length;
    expect([
      source,
      (await verify(build(source))).some(({ code }) => code === 'vacuous-constraint'),
    ]).toEqual([source, isVacuous]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 80 });
});

/** Does as the tips say, as a person reading them would. Of alternatives, it takes the first. */
function follow(line, problems) {
  const next = { ...line };
  const keyOf = (spelling) => spelling.replace(/^--(no-)?/, '');
  const add = (text) => {
    const [spelling, value] = text.split(' ');
    next[keyOf(spelling)] = [
      spelling,
      ...(value === '(not' ? ['x'] : value && !/TEXT|\[/.test(value) ? [value] : []),
    ];
  };
  for (const { tip, message } of problems.filter((problem) => problem.tip)) {
    for (const step of tip.split(', or ')[0].split(', and ')) {
      const [, verb, rest] = /^(\w+) (.*)$/.exec(step);
      const names =
        rest === 'one of them'
          ? [/--\w/.exec(/but (.*)|$/.exec(message)[1] ?? message)[0]]
          : rest.includes(' or ')
            ? rest.split(/, | or /, 1)
            : rest.split(/, | and /);
      if (verb === 'replace') add(rest.split(' with ')[1]);
      else for (const name of names) void (verb === 'add' ? add(name) : delete next[keyOf(name)]);
    }
  }
  return next;
}

test('following the tips gives an accepted line, by the smallest change', async () => {
  const property = fc.asyncProperty(
    kinds,
    arrangement,
    fc.array(fc.nat(), { minLength: 8, maxLength: 8 }),
    async (chosen, arranged, picks) => {
      const { source, lines, keys } = program(chosen, arranged);
      const command = build(source);
      const accepted = await acceptedLines(command, lines);
      // Changing a value is a removal and an addition.
      const distance = (a, b) =>
        keys.reduce(
          (sum, key) =>
            sum + (String(a[key]) === String(b[key]) ? 0 : Number(key in a) + Number(key in b)),
          0,
        );
      for (const line of picks
        .map((pick) => lines[pick % lines.length])
        .filter((each) => accepted.length > 0 && !accepted.includes(each))) {
        const { problems } = await command.parse(argvOf(line)).catch((error) => error);
        const told = follow(line, problems);
        // A tip names an option alone when any value will do.
        const repaired = lines.filter((each) =>
          keys.every((key) =>
            told[key]?.length === 1
              ? each[key]?.[0] === told[key][0]
              : String(each[key]) === String(told[key]),
          ),
        );
        const context = [
          source,
          argvOf(line),
          problems.map(({ message, tip }) => `${message} | ${tip}`),
        ];
        expect([
          context,
          repaired.length > 0 && repaired.every((each) => accepted.includes(each)),
        ]).toEqual([context, true]);
        if (problems.some(({ code }) => code !== 'constraint')) continue;
        expect([context, distance(line, repaired[0])]).toEqual([
          context,
          Math.min(...accepted.map((each) => distance(line, each))),
        ]);
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 80 });
});
