import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { command, types } from 'clovehitch';
import ts from 'typescript';
import { CONFIG_KEYS } from '../../src/core/compile/param-config.js';
import { defaultSettings } from '../../src/core/model/settings.js';
import { manifest, ROOT } from '../support/files.js';
import { PAGES, proseOf, read } from '../support/pages.js';

const codeIn = (text: string) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
const namesIn = (text: string) => codeIn(text).flatMap((code) => code.match(/\w+/g) ?? []);
const missingFrom = (path: string, names: string[]) => {
  const known = new Set(namesIn(proseOf(read(path))));
  return names.filter((name) => !known.has(name));
};

// A released name is hard to take back, so none may get in, or out, unnoticed.
describe('the public exports are those that docs/api.md lists', () => {
  const entries = Object.entries<{ import?: string }>(manifest.exports).flatMap(([path, files]) =>
    files.import
      ? [[`clovehitch${path.slice(1)}`, join(ROOT, files.import.replace(/js$/, 'd.ts'))]]
      : [],
  );
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();

  test.each(entries)('%s', async (entry, file) => {
    const rows = read('docs/api.md')
      .match(/^\|.*/gm)
      .map((row) => row.split('|'))
      .filter((row) => codeIn(row[2])[0] === entry);
    const [values, onlyTypes] = [3, 4].map((column) => rows.flatMap((row) => codeIn(row[column])));

    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const declared = checker.getExportsOfModule(module).map(({ name }) => name);
    expect(declared.sort()).toEqual([...values, ...onlyTypes].sort());
    expect(Object.keys(await import(entry)).sort()).toEqual(values.sort());
  });
});

test('every type, setting and config key has its place', () => {
  const keys = Object.values(CONFIG_KEYS).flatMap(Object.keys);
  expect(missingFrom('docs/types.md', Object.keys(types))).toEqual([]);
  expect(missingFrom('docs/settings.md', Object.keys(defaultSettings))).toEqual([]);
  expect(missingFrom('docs/parameters.md', keys)).toEqual([]);
});

test('every member of the context has its place', async () => {
  const ctx = await command('app')
    .action((_, ctx) => ctx)
    .run([]);
  const members = [ctx, Object.getPrototypeOf(ctx)].flatMap(Object.getOwnPropertyNames);
  expect(missingFrom('docs/context.md', members).sort()).toEqual([
    'constructor',
    'level',
    'session',
  ]);
});

test('the README lists every page', () => {
  const pages = PAGES.filter((path) => path.startsWith('docs/'));
  expect(pages.filter((path) => !read('README.md').includes(`(${path})`))).toEqual([]);
});

test('every link leads somewhere', () => {
  const anchorsOf = (path: string) =>
    proseOf(read(path))
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = PAGES.flatMap((page) =>
    [...proseOf(read(page)).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
