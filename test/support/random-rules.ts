import * as lib from 'clovehitch';
import fc from 'fast-check';

/**
 * Programs are generated as source, so that the same one can be run, compiled and shown when a test
 * fails.
 */
export function build(source: string) {
  const names = Object.keys(lib).filter((name) => name !== 'default');
  return new Function(...names, `return ${source}`)(...names.map((name) => lib[name]));
}

/** For each kind of parameter: its source, and the ways to type it. */
const KINDS = {
  flag: (k) => [`flag('--${k}')`, [[`--${k}`]]],
  sided: (k) => [`flag('--${k}/--no-${k}', { default: true })`, [[`--${k}`], [`--no-${k}`]]],
  text: (k) => [`option('--${k}')`, [[`--${k}`, 'x']]],
  required: (k) => [`option('--${k}', { required: true })`, [[`--${k}`, 'x']]],
  defaulted: (k) => [`option('--${k}', { default: 'd' })`, [[`--${k}`, 'x']]],
  list: (k) => [`option('--${k}', { multiple: true })`, [[`--${k}`, 'x']]],
  choice: (k) => [
    `choice('--${k}', ['p', 'q'], { default: 'p' })`,
    [
      [`--${k}`, 'p'],
      [`--${k}`, 'q'],
    ],
  ],
  optionalChoice: (k) => [
    `choice('--${k}', ['p', 'q'], { required: false })`,
    [
      [`--${k}`, 'p'],
      [`--${k}`, 'q'],
    ],
  ],
};
const KEYS = ['a', 'b', 'c', 'd', 'e'];
const NAMED = [
  'requireAll',
  'requireAny',
  'requireOne',
  'requireOne',
  'mutuallyExclusive',
  'mutuallyExclusive',
  'allOrNone',
  'allOrNone',
];
const COUNTED = [
  'acceptNone',
  'RequireAtLeast(2)',
  'AcceptAtMost(2)',
  'RequireExactly(2)',
  'AcceptBetween(1, 2)',
];

const key = fc.constantFrom(...KEYS).map((k) => `'${k}'`);
const template = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
  fc.tuple(...holes).map((filled) => String.raw(parts, ...filled));

const { rule } = fc.letrec<{ rule: string; condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    template`IsSet(${key})`,
    template`Equal(${key}, ${fc.constantFrom("'p'", "'q'")})`,
    template`AnySet(${key}, ${key})`,
    template`Not(${tie('condition')})`,
    template`${tie('condition')}.and(${tie('condition')})`,
  ),
  rule: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(...NAMED), weight: 4 },
    fc.constantFrom(...COUNTED),
    template`And(${tie('rule')}, ${tie('rule')})`,
    template`Or(${tie('rule')}, ${tie('rule')})`,
    template`If(${tie('condition')}, ${tie('rule')})`,
    template`If(${tie('condition')}, ${tie('rule')}, ${tie('rule')})`,
  ),
}));

/** Ways to arrange five parameters, with two rules to place. */
const LAYOUTS = [
  ([a, b, c, d, e]) => [a, b, c, d, e],
  ([a, b, c, d, e], r) => [a, b, `${r}(${c}, ${d}, ${e})`],
  ([a, b, c, d, e], r, s) => [a, `${r}(${b}, ${s}(${c}, ${d}), ${e})`],
  ([a, b, c, d, e], r, s) => [
    a,
    b,
    `optionGroup('G', [${c}, optionGroup('H', [${d}, ${e}], { constraint: ${s} })], { constraint: ${r} })`,
  ],
  ([a, b, c, d, e], r) => [
    a,
    b,
    `optionGroup('G', [${c}, optionGroup('H', [${d}, ${e}])], { constraint: ${r} })`,
  ],
  ([a, b, c, d, e], r, s) => [
    a,
    b,
    `optionGroup('G', [${c}, ${s}(${d}, ${e})], { constraint: ${r} })`,
  ],
  ([a, b, c, d, e], r, s) => [
    `${r}(${s}(${a}, ${b}), optionGroup('H', [${c}, requireOne(${d}, ${e})]))`,
  ],
];

export const kinds = fc.array(
  fc.constantFrom(...Object.keys(KINDS), 'flag', 'flag', 'text', 'text'),
  { minLength: 5, maxLength: 5 },
);

export const arrangement = fc.record({
  layout: fc.nat(LAYOUTS.length - 1),
  inner: fc.tuple(rule, rule),
  bound: fc.array(fc.tuple(rule, fc.shuffledSubarray(KEYS, { minLength: 2, maxLength: 4 })), {
    maxLength: 2,
  }),
});

/** A rule's source, with a boolean in each `Equal` about a flag, and a list in each about a list. */
export function fitted(source: string, chosen: string[]): string {
  return source.replace(/Equal\('(\w)', '([pq])'\)/g, (whole, k, text) => {
    const kind = chosen[KEYS.indexOf(k)];
    if (kind === 'list') return `Equal('${k}', ['${text}'])`;
    return /^(flag|sided)$/.test(kind) ? `Equal('${k}', ${text === 'p'})` : whole;
  });
}

export function program(
  chosen: string[],
  { layout, inner, bound },
  settings = '{ checkConsistency: false }',
) {
  // Text that a condition mentions is a way of its own to give a parameter.
  const mentioned = (k) =>
    ['p', 'q'].filter((text) => String([inner, bound]).includes(`Equal('${k}', '${text}')`));
  const params = chosen.map((kind, index) => {
    const [source, ways] = KINDS[kind](KEYS[index]);
    const isText = ways[0][1] === 'x';
    return [
      source,
      [...ways, ...(isText ? mentioned(KEYS[index]).map((text) => [ways[0][0], text]) : [])],
    ];
  });
  const uses = LAYOUTS[layout](
    params.map(([source]) => source),
    inner[0],
    inner[1],
  ).map((source) => `.use(${source})`);
  const rules = bound.map(([each, keys]) => `.constraint(${each}, ${JSON.stringify(keys)})`);
  // A line says, for each key, which words give it.
  const lines: Record<string, string[]>[] = params.reduce(
    (sofar, [, ways], index) =>
      sofar.flatMap((line) => [line, ...ways.map((way) => ({ ...line, [KEYS[index]]: way }))]),
    [{}],
  );
  return {
    source: fitted(
      `command('app', { settings: ${settings} })${uses.join('')}${rules.join('')}`,
      chosen,
    ),
    lines,
    keys: KEYS,
  };
}

export const argvOf = (line: Record<string, string[]>): string[] => Object.values(line).flat();

/** The values of a line, or undefined if it is refused. */
export async function tryLine(command, argv: string[]) {
  try {
    return await command.parse(argv, { env: {} });
  } catch (error) {
    if (error instanceof lib.UsageError) return undefined;
    throw error;
  }
}
