// Collects the licences of the packages that went into a bundle.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';

const LICENCE_FILE =
  /^((un|mit-)?licen[cs]e|copying|notice|third-?party)(?!.*\.([cm]?[jt]s|json|map)$)/i;

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly license?: unknown;
}

function manifestIn(folder: string): Manifest {
  const path = join(folder, 'package.json');
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Manifest) : {};
}

/** The folders from a package's own down to this one. */
function foldersDownTo(folder: string): string[] {
  const isInstalled = /node_modules([\\/]@[^\\/]+)?$/.test(dirname(folder));
  const isLinked = !folder.includes('node_modules') && manifestIn(folder).name !== undefined;
  if (isInstalled || isLinked || dirname(folder) === folder) return [folder];
  return [...foldersDownTo(dirname(folder)), folder];
}

function noticeOf(root: string, folders: Iterable<string>): string {
  const { name = root.replace(/.*node_modules./, ''), version = '', license } = manifestIn(root);
  const texts = [...folders].flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((file) => file.isFile() && LICENCE_FILE.test(file.name))
      .map((file) => readFileSync(join(folder, file.name), 'utf8').trim()),
  );
  const stated = `Licence: ${typeof license === 'string' ? license : 'not stated'}`;
  return `${[`${name} ${version}`.trim(), ...(texts.length > 0 ? texts : [stated])].join('\n\n')}\n`;
}

/**
 * The name, version and licence of each package that these modules belong to, but for that of
 * `entry`. Code that a package has copied in keeps its licence in a folder further down.
 */
export function licencesOf(modules: readonly string[], entry: string): string {
  const packages = new Map<string, Set<string>>();
  for (const folder of new Set(modules.filter(isAbsolute).map(dirname))) {
    const folders = foldersDownTo(folder);
    const [root = folder] = folders;
    packages.set(root, new Set([...(packages.get(root) ?? []), ...folders]));
  }
  packages.delete(foldersDownTo(dirname(entry))[0] ?? '');
  const notices = [...packages].map(([root, folders]) => noticeOf(root, folders));
  return [...new Set(notices)].sort().join(`\n${'-'.repeat(72)}\n\n`);
}
