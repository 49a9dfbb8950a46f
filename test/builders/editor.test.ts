// What an editor shows for the built package, asked of TypeScript's language service.
import { join } from 'node:path';
import ts from 'typescript';
import { CONFIG_KEYS } from '../../src/core/compile/param-config.js';
import { projectWith } from '../support/files.js';

const IMPORTS = `
  import * as c from 'clovehitch';
  import { choice, command, flag, group, option, optionGroup, types } from 'clovehitch';
  import { configOption } from 'clovehitch/config';
  import { prompt } from 'clovehitch/terminal';
  import { schemaOptions, z } from 'clovehitch/zod';
  const fetch = command('fetch').option('--file').option('--url');
  const schema = z.object({ port: z.number() });
`;

const project = projectWith();
const file = join(project, 'unsaved.ts');
let source = '';
let strict = true;
const textOf = (name: string) => (name === file ? source : ts.sys.readFile(name));
const service = ts.createLanguageService({
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? source : ''),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(textOf(name) ?? ''),
  getCurrentDirectory: () => project,
  getCompilationSettings: () => ({
    strict,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: ['node'],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: (name) => name === file || ts.sys.fileExists(name),
  readFile: textOf,
  realpath: ts.sys.realpath,
});
afterAll(() => service.dispose());

/** What is offered where the code has a `|`. */
function offered(code: string) {
  source = IMPORTS + code.replace('|', '');
  const at = IMPORTS.length + code.indexOf('|');
  const names =
    service.getCompletionsAtPosition(file, at, {})?.entries.map(({ name }) => name) ?? [];
  const lacksComment = (name: string) =>
    !service.getCompletionEntryDetails(file, at, name, {}, undefined, {}, undefined)?.documentation
      ?.length;
  return { names: names.sort(), uncommented: () => names.filter(lacksComment) };
}

/** The first line of the first error. */
function errorIn(code: string): string | undefined {
  source = IMPORTS + code;
  const [first] = service.getSemanticDiagnostics(file);
  return first && ts.flattenDiagnosticMessageText(first.messageText, '\n').split('\n')[0];
}

const keys = (table: object, without = '') => Object.keys(table).filter((key) => key !== without);

describe('a config offers exactly the keys that a run accepts, each with its comment', () => {
  const builders: [string, string[]][] = [
    ["option('--a', {|})", keys(CONFIG_KEYS.option)],
    ["passwordOption('--a', {|})", keys(CONFIG_KEYS.option)],
    ["choice('--a', ['p'], {|})", [...keys(CONFIG_KEYS.option, 'type'), 'caseSensitive']],
    ["argument('a', {|})", keys(CONFIG_KEYS.argument)],
    ["flag('--a', {|})", keys(CONFIG_KEYS.flag)],
    ["counter('-v', {|})", keys(CONFIG_KEYS.switch)],
    ["featureSwitch('a', { '--b': { value: 1 } }, {|})", keys(CONFIG_KEYS.switch)],
    ["featureSwitch('a', { '--b': {|} })", ['value', 'help', 'envvar']],
    ["passThrough('a', {|})", keys(CONFIG_KEYS.passThrough)],
    ["actionFlag('--a', () => 0, {|})", keys(CONFIG_KEYS.actionFlag)],
    ["versionOption('1', {|})", keys(CONFIG_KEYS.version, 'name')],
    ["confirmationOption('--a', {|})", keys(CONFIG_KEYS.confirmation)],
    ["optionGroup('G', [flag('--a')], {|})", ['help', 'constraint', 'hidden', 'missingHint']],
  ];
  test.each<[string, string[]]>([
    ...builders.flatMap(([code, names]): [string, string[]][] => [
      [`c.${code}`, names],
      [`fetch.${code}`, names],
    ]),
    ['c.returns({|})', ['schema', 'text', 'decl']],
    ['fetch.verbs({ go: {|} })', ['run', 'help', 'default']],
    ['fetch.verbs({}, {|})', ['title']],
    ["group('g').addCommand(fetch, {|})", ['name', 'section']],
    ['c.definePredicate({|})', ['description', 'negatedDescription', 'test']],
    ['c.defineConstraint({|})', ['help', 'check', 'checkConsistency']],
  ])('%s', (code, wanted) => {
    const { names, uncommented } = offered(code);
    expect(names).toEqual([...wanted].sort());
    expect(uncommented()).toEqual([]);
  });

  test.each([
    ["command('a', {|})", 'raw', 'chain'],
    ["group('a', {|})", 'chain', 'raw'],
    ["group('a').command('b', {|})", 'section', 'name'],
    ['schemaOptions(schema, { port: {|} })', 'decl', 'default'],
    ["prompt('Name', {|})", 'hideInput', 'envvar'],
    ["configOption('--config', {|})", 'search', 'type'],
    ['types.int({|})', 'min', 'exists'],
    ['types.path({|})', 'exists', 'min'],
  ])('%s offers %s and not %s', (code, wanted, unwanted) => {
    const { names, uncommented } = offered(code);
    expect([names.includes(wanted), names.includes(unwanted)]).toEqual([true, false]);
    expect(uncommented()).toEqual([]);
  });

  test('also beside other keys, and half way through one', () => {
    const rest = keys(CONFIG_KEYS.option, 'callback').sort();
    expect(offered("option('--a', { callback: (text) => text, | })").names).toEqual(rest);
    expect(offered("option('--a', { default: 1, requ| })").names).toContain('required');
  });
});

test.each([
  ["option('--a', { allowLeadingDash: '|' })", ['always', 'never', 'numeric']],
  ["fetch.constraint(c.requireOne, ['|'])", ['file', 'url']],
  ['schemaOptions(schema, {|})', ['port']],
])('%s offers its values', (code, wanted) => {
  expect(offered(code).names).toEqual(wanted);
});

describe('a common mistake gives a first line that says what is wrong', () => {
  test('and sound code gives none', () => {
    expect(errorIn("option('--port', { type: types.int(), default: 80 })")).toBeUndefined();
  });

  test.each([
    [
      "option('--a', { type: types.int(), default: true })",
      "'true' is not assignable to type 'number",
    ],
    ["option('--a', { default: new Date() })", 'this default needs a `type`'],
    ["option('--a', { required: true, default: 1 })", 'a required parameter cannot have a default'],
    ["option('--a', { type: types.int })", 'call the type, as in types.int()'],
    ["option('--a', { type: 'number' })", "not assignable to type 'TypeLike"],
    ["option('--a', { defualt: 1 })", "Did you mean to write 'default'?"],
    ["option('--a', { help: 1 })", "'number' is not assignable to type 'string'"],
    ["option('--a', 'The port')", 'the config is an object'],
    ["flag('--a', { nargs: 2 })", "'nargs' does not exist in type 'FlagConfig"],
    ["flag('--a', { default: 'yes' })", "not assignable to type 'boolean"],
    ["choice('--a', ['p', 'q'], { default: 'r' })", `'"r"' is not assignable to type '"p" | "q"`],
    ["optionGroup('G', [], { constrant: c.requireOne })", "Did you mean to write 'constraint'?"],
    ["c.requireOne('file', 'url')", "not assignable to parameter of type 'AnyBuilder'"],
    ["fetch.constraint(c.requireOne, ['--file'])", `Did you mean '"file"'?`],
    ["fetch.use(c.constraint(c.acceptNone, ['uri']))", "a rule names 'uri', which is no parameter"],
    ['fetch.action((v) => v.File)', "Did you mean 'file'?"],
    [
      "fetch.use(c.returns({ schema })).action(() => ({ port: '80' }))",
      "'string' is not assignable to type 'number'",
    ],
    ["command('a').command('b')", "Property 'command' does not exist"],
  ])('%s', (code, words) => {
    const line = errorIn(code);
    expect(line).toContain(words);
    expect(line?.length).toBeLessThanOrEqual(165);
    expect(line).not.toMatch(/Hints|Offered|Unless|Correction|'~/);
  });
});

/** What hovering the value of an expression shows. */
function hover(code: string): string {
  source = `${IMPORTS}const it = ${code}`;
  const at = IMPORTS.length + 'const '.length;
  return ts.displayPartsToString(service.getQuickInfoAtPosition(file, at).displayParts);
}

test.each([
  ["option('--host', { default: 'h' }).flag('-v')", 'Builder', ['host: string', 'v: boolean']],
  [
    "command('a').use(c.requireOne(option('--x'), flag('-y'))).argument('z')",
    'Command',
    ['x: string | undefined', 'y: boolean', 'z: string'],
  ],
  [
    "group('g').option('--env', { global: true }).flag('-q').command('a').use(c.returns())",
    'Command',
    ['env: string | undefined', 'json: boolean'],
  ],
  [
    "command('a')(option('--x')(flag('-y')(() => 0)))",
    'Command',
    ['x: string | undefined', 'y: boolean'],
  ],
])('hovering %s shows its values, and then one line of notes', (code, name, values) => {
  const [first, ...rest] = hover(code).split('\n');
  const notes = rest.pop();
  expect(first).toBe(`const it: c.${name}<{`);
  expect(rest.map((line) => line.trim()).sort()).toEqual(values.map((each) => `${each};`));
  expect(notes.length).toBeLessThan(120);
});

test('without strict, the first error says to turn it on', () => {
  strict = false;
  try {
    expect(errorIn('')).toContain('needs strict turned on');
    source = "import { option } from 'clovehitch'; option('--retries', { default: 3 });";
    const messages = service.getSemanticDiagnostics(file).map(({ messageText }) => messageText);
    expect(messages).toEqual([expect.stringContaining('strict')]);
  } finally {
    strict = true;
  }
});
