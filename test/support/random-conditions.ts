// Random programs with conditional rules, as source, with the ways to give each parameter.
import fc from 'fast-check';

/** One way to give a parameter: words on the line, or a variable. */
interface Way {
  readonly argv?: string[];
  readonly env?: Record<string, string>;
}

const typed = (...argv: string[]): Way => ({ argv });
const variable = (k: string, text: string): Way => ({ env: { [k]: text } });
const texts = (k) => [typed(`--${k}`, 'p'), typed(`--${k}`, 'q'), variable(k, 'p')];
const sides = (k) => [typed(`--${k}`), typed(`--no-${k}`), variable(k, '1'), variable(k, '0')];

/** For each kind of parameter: its source up to the config, its own config, and the ways. */
const KINDS: Record<string, (k: string) => [string, string, Way[]]> = {
  flag: (k) => [`flag('--${k}/--no-${k}'`, '', sides(k)],
  onByDefault: (k) => [`flag('--${k}/--no-${k}'`, 'default: true', sides(k)],
  tristate: (k) => [`flag('--${k}/--no-${k}'`, 'tristate: true', sides(k)],
  inverted: (k) => [`flag('--${k}/--no-${k}'`, 'callback: (on) => !on', sides(k)],
  counter: (k) => [`counter('--${k}'`, '', [typed(`--${k}`), variable(k, '0')]],
  text: (k) => [`option('--${k}'`, '', texts(k)],
  required: (k) => [`option('--${k}'`, 'required: true', texts(k)],
  defaulted: (k) => [`option('--${k}'`, "default: 'p'", texts(k)],
  list: (k) => [`option('--${k}'`, 'multiple: true', texts(k)],
  unexposed: (k) => [`option('--${k}'`, 'exposeValue: false', texts(k)],
  boolean: (k) => [
    `option('--${k}'`,
    'type: types.boolean()',
    [typed(`--${k}`, 'no'), variable(k, '1')],
  ],
  sided: (k) => [`option('--${k}/--no-${k}'`, 'offValue: false', [...texts(k), typed(`--no-${k}`)]],
  choice: (k) => [`choice('--${k}', ['p', 'q']`, "default: 'p'", texts(k)],
  optionalChoice: (k) => [`choice('--${k}', ['p', 'q']`, 'required: false', texts(k)],
  swapped: (k) => [
    `choice('--${k}', ['p', 'q']`,
    "default: 'p', callback: (c) => (c === 'p' ? 'q' : undefined)",
    texts(k),
  ],
  switch: (k) => [
    `featureSwitch('${k}', { '--${k}p': { value: 'p' }, '--${k}q': { value: 'q' } }`,
    '',
    [typed(`--${k}p`), typed(`--${k}q`)],
  ],
};
const PLAIN = ['flag', 'text', 'choice', 'optionalChoice'];
const KEYS = ['a', 'b', 'c', 'd', 'e'];

const template = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
  fc.tuple(...holes).map((filled) => String.raw(parts, ...filled));

/** Conditions name the first two parameters, which every layout declares first. */
const key = fc.constantFrom("'a'", "'b'");
const branch = fc.constantFrom(
  'requireAll',
  'acceptNone',
  'requireOne',
  'requireAny',
  'mutuallyExclusive',
  'allOrNone',
);
const { rule } = fc.letrec<{ rule: string; condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    key,
    {
      arbitrary: template`Equal(${key}, ${fc.constantFrom("'p'", "'p'", "'q'", 'true', 'false', 'undefined')})`,
      weight: 3,
    },
    fc.constantFrom("AnySet('a', 'b')", "AllSet('a', 'b')"),
    template`Not(${tie('condition')})`,
  ),
  rule: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: template`If(${tie('condition')}, ${branch})`, weight: 2 },
    { arbitrary: template`If(${tie('condition')}, ${branch}, ${branch})`, weight: 2 },
    template`If(${tie('condition')}, ${tie('rule')}, ${branch})`,
  ),
}));

/** Ways to arrange the last three parameters, with an `If` and a plain rule. */
const LAYOUTS = [
  ([c, d, e], r) => [c, `${r}(${d}, ${e})`],
  ([c, d, e], r, s) => [`${s}(${c}, ${d})`, `${r}(${e})`],
  ([c, d, e], r, s) => [`${r}(${c}, ${s}(${d}, ${e}))`],
  ([c, d, e], r, s) => [`${s}(${c}, ${r}(${d}, ${e}))`],
  ([c, d, e], r) => [
    `optionGroup('G', [${c}, optionGroup('H', [${d}, ${e}])], { constraint: ${r} })`,
  ],
  ([c, d, e], r, s) => [`optionGroup('G', [${c}, ${s}(${d}, ${e})], { constraint: ${r} })`],
  ([c, d, e], r) => [`optionGroup('G', [${c}, ${r}(${d}, ${e})])`],
];

const SETTINGS = 'settings: { checkConsistency: false }';
const chained = (builders: string[]) => builders.map((builder) => `.use(${builder})`).join('');

/** Ways to put builders and a handler together. `sub` has a `--b` of its own. */
const STYLES = {
  chain: (all, handler) => `command('app', { ${SETTINGS} })${chained(all)}.action(${handler})`,
  lenient: (all, handler) =>
    `command('app', { allowMissing: true, ${SETTINGS} })${chained(all)}.action(${handler})`,
  wrapping: (all, handler) =>
    `command('app', { ${SETTINGS} })(${all.reduceRight((inner, outer) => `${outer}(${inner})`, handler)})`,
  global: (all, handler) =>
    `[group('app', { ${SETTINGS} })${chained(all)}].map((app) => (app.command('sub').flag('--own, b').action(${handler}), app))[0]`,
};

export const conditionalProgram = fc
  .record({
    kinds: fc.array(fc.constantFrom(...Object.keys(KINDS), ...PLAIN, ...PLAIN, ...PLAIN), {
      minLength: 5,
      maxLength: 5,
    }),
    layout: fc.constantFrom(...LAYOUTS),
    rules: fc.tuple(rule, branch),
    bound: fc.array(
      fc.tuple(fc.oneof(rule, branch), fc.shuffledSubarray(KEYS, { minLength: 1, maxLength: 2 })),
      { maxLength: 2 },
    ),
    style: fc.constantFrom('chain', 'chain', 'wrapping', 'global', 'global', 'lenient'),
    picks: fc.array(fc.array(fc.nat(59), { minLength: 6, maxLength: 6 }), {
      minLength: 50,
      maxLength: 50,
    }),
  })
  .map(({ kinds, layout, rules, bound, style, picks }) => {
    const params = KEYS.map((k, n) => {
      const [start, own, ways] = KINDS[kinds[n]](k);
      const global = style === 'global' && k !== 'b' ? 'global: true, ' : '';
      return { source: `${start}, { envvar: '${k}', ${global}${own} })`, ways };
    });
    const [a, b, ...rest] = params.map(({ source }) => source);
    // `Equal` refuses a value that its parameter cannot have.
    const fitted = (source: string): string =>
      source.replace(/Equal\('(\w)', ('p'|'q'|true|false)\)/g, (whole, k, value) => {
        const own = params[KEYS.indexOf(k)].source;
        const isFirst = value === "'p'" || value === 'true';
        if (/^flag|boolean/.test(own)) return `Equal('${k}', ${isFirst})`;
        if (own.startsWith('counter')) return `Equal('${k}', ${Number(isFirst)})`;
        if (own.includes('offValue') && value === 'false') return whole;
        const text = isFirst ? "'p'" : "'q'";
        return `Equal('${k}', ${own.includes('multiple') ? `[${text}]` : text})`;
      });
    const named = bound.map(([each, keys]) => `constraint(${each}, ${JSON.stringify(keys)})`);
    const lines = picks.map((pick) => {
      // About half of the parameters are left out.
      const ways = params.map(({ ways }, n) => ways[pick[n] % (2 * ways.length)] ?? {});
      const below = style === 'global' ? ['sub', ...(pick[5] % 2 ? ['--own'] : [])] : [];
      return {
        argv: [...ways.flatMap(({ argv = [] }) => argv), ...below],
        env: Object.assign({}, ...ways.map(({ env }) => env)),
      };
    });
    return {
      lines,
      source: (handler: string): string =>
        STYLES[style]([a, b, ...layout(rest, ...rules), ...named].map(fitted), handler),
      /** The same parameters under no rule. */
      free: STYLES[style]([a, b, ...rest], '(v) => v'),
    };
  });
