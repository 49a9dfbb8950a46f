// Collects the licences of the packages that went into a bundle.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^((un|mit-)?licen[cs]e|copying|notice|third-?party)/i;

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly license?: unknown;
}

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const manifest = existsSync(join(folder, 'package.json')) ? read('package.json') : '{}';
  const { name, version, license } = JSON.parse(manifest) as Manifest;
  const heading = [name ?? folder.replace(/.*node_modules./, ''), version].join(' ').trim();
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((file) => !file.isDirectory() && LICENCE_FILE.test(file.name))
    .map((file) => read(file.name));
  const stated = typeof license === 'string' ? license : 'not stated';
  return `${[heading, ...(texts.length > 0 ? texts : [`Licence: ${stated}`])].join('\n\n')}\n`;
}

/** The name, version and licence of each package that one of these files belongs to. */
export function licencesOf(paths: readonly string[]): string {
  const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  return [...new Set([...folders].map(noticeOf))].sort().join(`\n${'-'.repeat(72)}\n\n`);
}
