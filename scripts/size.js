// `node scripts/size.js`, after a build: what each source adds to a small program's bundle.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { decode } from '@jridgewell/sourcemap-codec';
import { buildSync } from 'esbuild';

const { outputFiles } = buildSync({
  stdin: { contents: readFileSync('bench/programs/clovehitch/small.js'), resolveDir: '.' },
  outfile: 'bundle.js',
  write: false,
  bundle: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  sourcemap: 'external',
});
const [map, bundle] = outputFiles;
const { sources, mappings } = JSON.parse(map.text);
const lines = bundle.text.split('\n');

const sizes = new Map();
decode(mappings).forEach((segments, line) => {
  segments.forEach(([start, source], index) => {
    const end = segments[index + 1]?.[0] ?? lines[line].length;
    const name = relative('.', sources[source] ?? '(unmapped)').replace(/.*node_modules[\\/]/, '');
    sizes.set(name, (sizes.get(name) ?? 0) + end - start);
  });
});
for (const [name, size] of [...sizes].sort(([, a], [, b]) => b - a)) {
  console.log(String(size).padStart(7), name);
}
console.log(String(bundle.contents.length).padStart(7), 'in all');
