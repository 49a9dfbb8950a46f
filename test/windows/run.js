// `npm run test:windows`: runs the checks in this folder with a Windows build of Node.
// Elsewhere than on Windows, that takes Wine, and a `node.exe` that `WINDOWS_NODE` names or
// micromamba fetches.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('.', import.meta.url));
const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'clovehitch');
const ARGS = ['--test-reporter=spec', 'all.js'];

function run(program, args, options, advice) {
  const { error, status } = spawnSync(program, args, { cwd, stdio: 'inherit', ...options });
  if (error) console.error(error.code === 'ENOENT' ? `${program} is missing: ${advice}` : error);
  return status ?? 1;
}

function prepare(...how) {
  if (run(...how) !== 0) process.exit(1);
}

function underWine() {
  mkdirSync(cache, { recursive: true });
  const env = {
    ...process.env,
    WINEPREFIX: join(cache, 'wine'),
    WINEDEBUG: '-all',
    // Wine would offer to download Mono and Gecko, and add entries to the desktop's menu.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };
  // Node refuses to start on the older Windows that Wine claims to be by default.
  prepare('winecfg', ['-v', 'win10'], { env }, 'install Wine (on Debian, wine and wine64).');

  const node = process.env.WINDOWS_NODE ?? join(cache, 'windows-node', 'node.exe');
  if (!process.env.WINDOWS_NODE && !existsSync(node)) {
    const from = ['-c', 'conda-forge', '--platform', 'win-64', 'nodejs=20'];
    const advice = 'install it, or set WINDOWS_NODE to the full path of a node.exe of version 20.';
    prepare(
      'micromamba',
      ['create', '-qy', '-p', join(cache, 'windows-node'), ...from],
      {},
      advice,
    );
  }

  // Under Wine, Node can open its standard streams only if they are files.
  const log = join(cache, 'windows.log');
  const [output, input] = [openSync(log, 'w'), openSync(join(cwd, 'all.js'), 'r')];
  const options = { env, stdio: [input, output, output], timeout: 600_000 };
  const status = run('wine', [node, ...ARGS], options, 'install it.');
  for (const fd of [input, output]) closeSync(fd);
  process.stdout.write(readFileSync(log));
  return status;
}

process.exitCode = process.platform === 'win32' ? run(process.execPath, ARGS) : underWine();
