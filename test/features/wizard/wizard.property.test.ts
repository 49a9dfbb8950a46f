// Whatever is answered, the wizard reaches a line that is accepted, and that line gives the same
// values when it is typed. It gives up only where no line could be accepted.
import { PassThrough } from 'node:stream';
import * as lib from 'clovehitch';
import { wizardOption } from 'clovehitch/terminal';
import fc from 'fast-check';
import { arrangement, build, kinds, program } from '../../support/random-rules.js';

const RUNS = Number(process.env.RUNS ?? 100);
const SEED = Number(process.env.SEED ?? 16);

/** Other kinds of parameter, to stand in for a plain option or flag: source, and the ways to type it. */
const STAND_INS = [
  (k) => [`option('--${k}.*')`, [[`--${k}.m`, 'x']]],
  (k) => [
    `option('--${k}/--no-${k}', { offValue: false, default: 'd' })`,
    [[`--${k}`, 'x'], [`--${k}`, 'p'], [`--${k}`, 'q'], [`--no-${k}`]],
  ],
  (k) => [
    `option('--${k}/--no-${k}', { offValue: false, required: true })`,
    [[`--${k}`, 'x'], [`--${k}`, 'p'], [`--${k}`, 'q'], [`--no-${k}`]],
  ],
  (k) => [
    `option('--${k}/--no-${k}', { offValue: false })`,
    [[`--${k}`, 'x'], [`--${k}`, 'p'], [`--${k}`, 'q'], [`--no-${k}`]],
  ],
  (k) => [`flag('--${k}/--no-${k}', { required: true })`, [[`--${k}`], [`--no-${k}`]]],
  (k) => [`counter('--${k}')`, [[`--${k}`]]],
  (k) => [`featureSwitch('${k}', { '--${k}p': 'p', '--${k}q': 'q' })`, [[`--${k}p`], [`--${k}q`]]],
  (k) => [
    `option('--${k}', { prompt: true, default: 'p' })`,
    ['x', 'p', 'q'].map((v) => [`--${k}`, v]),
  ],
];

const ARGUMENTS = [
  '',
  '',
  ".argument('src')",
  ".argument('src', { required: false }).argument('dest')",
  ".argument('src', { required: false }).argument('dest', { prompt: true })",
  ".argument('src', { required: false }).argument('dest', { envvar: 'SRC' })",
  ".argument('src', { nargs: '+' }).argument('dest')",
  ".argument('src', { envvar: 'SRC' }).argument('rest', { nargs: '*' })",
];

const leaves = fc.record({
  kinds,
  arrangement,
  standIns: fc.array(fc.nat(STAND_INS.length * 2), { minLength: 5, maxLength: 5 }),
  args: fc.constantFrom(...ARGUMENTS),
  /** A rule between one of its options and the group's global flag. */
  bridge: fc.constantFrom('', 'mutuallyExclusive', 'allOrNone', 'requireOne', 'requireAll'),
});

const scenarios = fc.record({
  leaves: fc.tuple(leaves, leaves),
  shape: fc.constantFrom('lone', 'group', 'named default', 'unnamed default', 'nested'),
  rootRule: fc.constantFrom('', 'mutuallyExclusive', 'requireOne', 'allOrNone'),
  rootArgument: fc.boolean(),
  typed: fc.subarray(['--g', '--h']),
  env: fc.subarray([
    ['APP_G', '1'],
    ['APP_H', '1'],
    ['SRC', 'env'],
    ['APP_A', '1'],
    ['APP_ONE_C', '1'],
  ]),
  dice: fc.infiniteStream(fc.noBias(fc.nat(1000))),
});

/** A command's source, and every line of its options. */
function leafOf({ kinds, arrangement, standIns, args, bridge }, name, hasGlobals) {
  const made = program(kinds, arrangement, '{}');
  let source = made.source.replace("'app'", `'${name}'`) + args;
  let lines: string[][] = [[]];
  for (const [index, key] of made.keys.entries()) {
    const plain = new RegExp(`(option|flag)\\('--${key}'\\)`);
    const [standIn, standInWays] = (plain.test(source) && STAND_INS[standIns[index]]?.(key)) || [];
    if (standIn) source = source.replace(plain, standIn);
    const ways = standInWays ?? [...new Set(made.lines.map((line) => line[key]))].filter(Boolean);
    lines = lines.flatMap((line) => [line, ...ways.map((way) => [...line, ...way])]);
  }
  if (bridge && hasGlobals) source += `.constraint(${bridge}, ['g', 'a'])`;
  const operands = args === '' ? [] : ['s', 't'].slice(0, args.split('.argument').length - 1);
  return { source: `${source}.action((v) => ['${name}', v])`, lines, operands };
}

function programOf({ leaves, shape, rootRule, rootArgument }) {
  const [one, two] = ['one', 'two'].map((name, n) => leafOf(leaves[n], name, shape !== 'lone'));
  const settings = "settings: { checkConsistency: false, autoEnvvarPrefix: 'APP' }";
  if (shape === 'lone') {
    return { source: one.source.replace('settings: {}', settings), paths: [{ names: [], ...one }] };
  }
  const fallback = { 'named default': "'one'", 'unnamed default': one.source }[shape];
  const host = rootArgument && shape !== 'unnamed default' ? ['host'] : [];
  const source =
    `group('app', { ${settings}, defaultCommand: ${fallback} })` +
    ".flag('--g', { global: true }).flag('--h', { global: true })" +
    host.map((name) => `.argument('${name}')`).join('') +
    (rootRule && `.constraint(${rootRule}, ['g', 'h'])`) +
    (shape === 'unnamed default' ? '' : `.addCommand(${one.source})`) +
    `.addCommand(${shape === 'nested' ? `group('deep').addCommand(${two.source})` : two.source})`;
  const paths = [
    { names: [...host, ...(shape === 'unnamed default' ? [] : ['one'])], ...one },
    { names: [...host, ...(shape === 'nested' ? ['deep'] : []), 'two'], ...two },
  ];
  return { source, paths };
}

const quiet = { write: () => true };

/** Whether some line that holds the typed words is accepted, by trying them all. */
async function isFeasible(app, { names, lines, operands }, typed, env) {
  const globals = app.definition.isGroup ? [[], ['--g'], ['--h'], ['--g', '--h']] : [[]];
  for (const more of globals) {
    for (const line of lines) {
      const argv = [...typed, ...more, ...names, ...operands, ...line];
      const io = { env, interactive: false, stderr: quiet };
      const error = await app.parse(argv, io).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return true;
      if (!(error instanceof lib.UsageError)) throw error;
    }
  }
  return false;
}

const WORDS = ['x', 'p', 'q', '', 'one', 'two words', '-dash', "it's"];

/** Answers each question at random, as soon as it is asked. */
async function interview(app, typed, env, dice: Iterator<number>) {
  const pick = (list) => list[dice.next().value % list.length];
  const stdin = new PassThrough();
  const log: string[] = [];
  let wasMenu = false;
  let wasOffered = false;
  const write = (text: string) => {
    if (text === '\n') return;
    log.push(text);
    // A refusal of something that a question offered would be a dead end.
    if (log.length > 200 || (wasOffered && text.startsWith('error'))) stdin.end();
    if (text.endsWith('\n') || stdin.writableEnded) return;
    const listed =
      /^(?:Command|Choose one|Anything else\?|[GH]|[-\w/]+) \((.*?)\)(?: \[.*\])?: $/.exec(text);
    wasMenu = listed !== null && !/NAME=|several|^or /.test(listed[1]);
    const word = pick(text.includes('or --no-') ? [...WORDS, /--no-\w/.exec(text)[0]] : WORDS);
    const answer = wasMenu
      ? pick(listed[1].split(', '))
      : `${text.includes('NAME=') ? 'm=' : ''}${word}`;
    wasOffered = wasMenu || answer.startsWith('--no-');
    log.push(`> ${answer}`);
    stdin.write(`${answer}\n`);
  };
  const outcome = await app
    .run([...typed, '--interactive'], { env, stdin, stderr: { write } })
    .then(
      (result) => ({ result }),
      (error) => ({ error }),
    );
  return { ...outcome, log };
}

/** The words of a line as a POSIX shell reads them, given that it uses only single quotes. */
const shellWords = (line: string) =>
  (line.match(/(?:'[^']*'|\\'|[^\s'])+/g) ?? []).map((word) =>
    word.replace(/'([^']*)'|\\(')/g, '$1$2'),
  );

test('random answers for random programs', async () => {
  const seen = { finished: 0, refused: 0, families: 0, offSides: 0, unnamed: 0 };
  const holds = async (scenario) => {
    const { source, paths } = programOf(scenario);
    const app = build(source).use(wizardOption());
    const typed = scenario.shape === 'lone' ? [] : scenario.typed;
    const env = Object.fromEntries(scenario.env);
    const { result, error, log } = await interview(app, typed, env, scenario.dice);
    const story = [source, JSON.stringify({ typed, env }), ...log.slice(0, 40)].join('\n');
    // An Equal on a value that its parameter cannot have is the author's mistake.
    fc.pre(!(error instanceof lib.DefinitionError));

    // These programs have no custom rule, so whatever a line lacks can be asked for outright.
    if (log[0]?.startsWith('error') || log.some((line) => line.startsWith('What should change?'))) {
      throw new Error(`complained instead of asking: ${story}`);
    }

    if (error) {
      // It may give up only before its first question, and only if no line could have been good.
      const isRefusal =
        error instanceof lib.UsageError && !log.some((line) => line.startsWith('>'));
      if (!isRefusal) throw new Error(story, { cause: error });
      for (const path of Object.keys(env).length === 0 ? paths : []) {
        if (await isFeasible(app, path, typed, env)) throw new Error(`refused in vain: ${story}`);
      }
      seen.refused++;
      return;
    }
    const shown = /^Running: \w+(.*)\n$/.exec(log.at(-1))?.[1];
    if (shown === undefined) throw new Error(`asked after the line was shown: ${story}`);
    const again = await app.run(shellWords(shown), {
      env,
      stdin: new PassThrough().end(),
      stderr: quiet,
    });
    expect([story, again]).toEqual([story, result]);
    seen.finished++;
    seen.families += Number(shown.includes('.m'));
    seen.offSides += Number(Object.values(result[1]).includes(false) && /--no-/.test(shown));
    seen.unnamed += Number(scenario.shape === 'unnamed default' && result[0] === 'one');
  };
  await fc.assert(fc.asyncProperty(scenarios, holds), {
    seed: SEED,
    numRuns: RUNS,
    endOnFailure: true,
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  expect(seen.finished).toBeGreaterThan(RUNS / 3);
});
