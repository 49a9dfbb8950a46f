// Shortens the names of internal properties, which no user's minifier can know to be internal.
// Every build uses the same list, since objects from one may meet code from another.
import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';

export const LIST = 'scripts/build/short-names.json';
/** scripts/short-names.js keeps this. `null` stands where a name has been taken out. */
export const listed = JSON.parse(readFileSync(LIST, 'utf8'));

// No property in src/ is a capital letter, or that and a small one.
const CAPITALS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const SHORT = [
  ...CAPITALS,
  ...CAPITALS.flatMap((first) => CAPITALS.map((second) => first + second.toLowerCase())),
];
const pairs = listed.flatMap((name, index) => (name ? [[name, SHORT[index]]] : []));

export const longNames = new Map(pairs.map(([long, short]) => [short, long]));

const options = {
  loader: 'ts',
  tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  mangleProps: new RegExp(`^(${pairs.map(([long]) => long).join('|')})$`),
  mangleCache: Object.fromEntries(pairs),
  sourcemap: true,
  sourcesContent: false,
};
/** For `constructor(readonly name)`, esbuild shortens the assignment but declares the long name. */
const STRAY_FIELD = new RegExp(`^  (${pairs.map(([long]) => long).join('|')});$`, 'gm');
/** By path, since the builds share their sources. */
const results = new Map();

/** A rolldown plugin. It leaves other packages' code alone. */
export const shortNames = {
  name: 'short-names',
  transform: {
    filter: { id: /\.ts$/ },
    async handler(source, path) {
      if (!results.has(path)) {
        results.set(path, transform(source, { ...options, sourcefile: path }));
      }
      const { code, map } = await results.get(path);
      return { code: code.replace(STRAY_FIELD, ''), map };
    },
  },
};
