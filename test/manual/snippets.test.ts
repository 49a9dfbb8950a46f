// `UPDATE=1 npx jest test/manual` rewrites the transcripts, the included files and the picture.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compile } from '../support/compile.js';
import { manifest, projectWith, ROOT, writeFiles } from '../support/files.js';
import { blocksOf, PAGES, read, rewritten } from '../support/pages.js';
import { pictureOf } from '../support/picture.js';
import { sh } from '../support/process.js';
import { install, link, replay, UPDATING } from '../support/transcripts.js';

/** A project that holds the files of a page, with each of its programs as a command. */
function projectFor(path: string) {
  const files = blocksOf(read(path))
    .filter(({ includes, name, language }) => !includes && (name || language === 'ts'))
    .map(({ name, text }, index) => [name ?? `snippet${index}.ts`, text] as const);
  const project = projectWith(Object.fromEntries(files));
  const sources = files.filter(([name]) => name.endsWith('.ts'));
  for (const [name] of sources) install(project, basename(name, '.ts'), join(project, name));
  link(project, 'tsx', join(ROOT, 'node_modules/tsx/dist/cli.mjs'));
  link(project, 'clovehitch', join(ROOT, manifest.bin.clovehitch));
  // The real one would look in the registry.
  writeFiles(project, { 'bin/npx': '#!/bin/sh\nexec "$@"\n' });
  sh(project, 'chmod +x bin/npx');
  return { project, sources };
}

function expectFile(path: string, text: string) {
  if (UPDATING) writeFileSync(join(ROOT, path), text);
  expect(read(path)).toBe(text);
}

const projects = new Map(PAGES.map((path) => [path, projectFor(path)]));

test('every snippet compiles', () => {
  const files = [...projects.values()].flatMap(({ project, sources }) =>
    sources.map(([name]) => join(project, name)),
  );
  expect(files.length).toBeGreaterThan(PAGES.length);
  expect(compile(projectWith(), files)).toBe('');
});

describe.each(PAGES.filter((path) => blocksOf(read(path)).length > 0))('%s', (path) => {
  const { project, sources } = projects.get(path);

  test('shows what its programs print', () => {
    const page = rewritten(read(path), ({ includes, language, text }) => {
      if (includes) return read(includes);
      return language === 'console' ? replay(text, project) : text;
    });
    expectFile(path, page);
  });

  const typed = new Set(
    read(path)
      .match(/^\$ .*/gm)
      ?.flatMap((line) => line.split(/[ ;]/)),
  );
  const modules = sources.filter(([name]) => !typed.has(name) && !typed.has(basename(name, '.ts')));

  for (const [name] of modules) {
    test(`${name} runs, and the commands that it exports are sound`, () => {
      writeFiles(project, {
        'check.mjs': `
          import { verify } from 'clovehitch/testing';
          for (const each of Object.values(await import('./bin/${basename(name, '.ts')}.mjs'))) {
            if (each.main) for (const { message } of await verify(each)) console.error(message);
          }`,
      });
      const { status, stderr } = sh(project, 'node check.mjs');
      expect([stderr, status]).toEqual(['', 0]);
    });
  }
});

test("the README's picture shows what its program prints in colour", () => {
  const lines = ['fetch --help', 'fetch --file a.txt --url https://example.org --retires 5'];
  const { project } = projects.get('README.md');
  const outputs = lines.map(
    (line) => `$ ${line}\n${sh(project, `${line} 2>&1`, { FORCE_COLOR: '1' }).stdout}`,
  );
  expectFile('docs/picture.svg', pictureOf(outputs.join('\n')));
});
