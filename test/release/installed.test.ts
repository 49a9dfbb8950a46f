// `npm run test:release`. These tests need the registry, so the other scripts leave them out.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { testRunning, testTypes, testWithoutPeers } from '../support/consumer.js';
import { folderWith, manifest, ROOT } from '../support/files.js';

const TOOLS = [
  'zod@4',
  'publint@0.3',
  '@arethetypeswrong/cli@0.18',
  '@types/node@20',
  'ts5@npm:typescript@5.4',
  'ts7@npm:typescript@7',
];

const run = (line: string, cwd: string) => execSync(line, { cwd, encoding: 'utf8', stdio: 'pipe' });

function installed(...packages: string[]): string {
  const project = folderWith({ 'package.json': '{ "type": "module" }' });
  run(`npm install --prefer-offline --no-audit ${packages.join(' ')}`, project);
  return project;
}

jest.setTimeout(600_000);

describe('from npm pack', () => {
  let project: string;
  let tarball: string;
  beforeAll(() => {
    const folder = folderWith();
    run(`npm pack --pack-destination "${folder}"`, ROOT);
    tarball = join(folder, `clovehitch-${manifest.version}.tgz`);
    project = installed(tarball, ...TOOLS);
  });

  testRunning(() => project);
  describe.each(['ts5', 'ts7'])('with %s', (name) =>
    testTypes(() => project, `node_modules/${name}`),
  );

  describe('alone', () => {
    let alone: string;
    beforeAll(() => {
      alone = installed(tarball);
    });

    testWithoutPeers(() => alone);
    test('it takes at most 9 MB, with its dependencies', () => {
      const paths = readdirSync(alone, { recursive: true, encoding: 'utf8' });
      const bytes = paths.reduce((sum, path) => sum + lstatSync(join(alone, path)).size, 0);
      expect(bytes).toBeLessThanOrEqual(9e6);
    });
  });

  test('its command is installed', () => {
    expect(run('npx clovehitch --version', project)).toBe(`clovehitch ${manifest.version}\n`);
  });
  test('publint has nothing to say', () => {
    expect(run(`npx publint run --strict "${tarball}"`, project)).toContain('All good!');
  });
  test('are-the-types-wrong has nothing to say', () => {
    expect(run(`npx attw --no-definitely-typed "${tarball}"`, project)).toContain(
      'No problems found',
    );
  });
});

describe('from a git URL', () => {
  let project: string;
  beforeAll(() => {
    // A repository of the files as they are now, committed or not.
    const repository = folderWith();
    for (const name of run('git ls-files -zco --exclude-standard', ROOT).split('\0')) {
      if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(repository, name));
    }
    const author = '-c user.name=test -c user.email=test@example.org';
    run(`git init -q && git add . && git ${author} commit -qm test`, repository);
    project = installed(`git+file://${repository}`, 'zod@4');
  });

  testRunning(() => project);
});
