import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const features = Object.keys(manifest.exports).flatMap(
  (path) => /^\.\/(\w+)$/.exec(path)?.[1] ?? [],
);

/** The source of each entry in the `exports` map. */
export const entries = {
  index: 'src/index.ts',
  ...Object.fromEntries(
    features.map((name) => [name, `src/features/${name}/index.ts`]).filter(([, path]) => existsSync(path)),
  ),
};

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
