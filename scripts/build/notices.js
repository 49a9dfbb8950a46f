import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { write } from './project.js';

const PACKAGE = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** Writes the licence of each package that these files, which went into ours, belong to. */
export function writeNotices(paths) {
  const notices = paths.flatMap((path) => {
    const [folder] = PACKAGE.exec(path) ?? [];
    if (!folder) return [];
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${basename(folder)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  write(
    'dist/THIRD-PARTY-LICENSES.txt',
    [...new Set(notices)].sort().join(`\n${'-'.repeat(72)}\n\n`),
  );
}
