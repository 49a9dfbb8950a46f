// The two builds that Node loads. They are shaped for start-up: few files, few bytes, parsed once.
import { RolldownMagicString } from 'rolldown';
import { bundle } from './bundle.js';
import { compiledEagerly, functionsRunAtStartUp } from './eager.js';
import { minified } from './minify.js';
import { entries, write } from './project.js';
import { writeMapped } from './source-maps.js';

/**
 * A group takes in what its modules import. `core` is all that the main entry loads at once, and
 * `help` the rest of what a help page needs. Other code on demand is split by who imports it.
 */
const groups = [
  { name: 'core', test: /src[\\/]index\.ts$/, priority: 1 },
  { name: 'help', test: /core[\\/]help[\\/]render\.ts$/ },
];

/**
 * Jest cannot run `import()` without a flag, so in CommonJS a package is loaded with `require`, as
 * our own files are. An `import()` of a computed path is for a user's module, and has to stay.
 */
const requirePackages = {
  name: 'require-packages',
  renderChunk(code) {
    const text = new RolldownMagicString(code);
    for (const { 0: call, 1: name, index } of code.matchAll(/\bimport\(("[\w@:/.-]+")\)/g)) {
      const load = `Promise.resolve().then(() => ({ default: require(${name}), ...require(${name}) }))`;
      text.overwrite(index, index + call.length, load);
    }
    if (!text.hasChanged()) return undefined;
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }).toString() };
  },
};

async function build(folder, options) {
  const { files, sources } = await bundle({
    ...options,
    output: { dir: folder, codeSplitting: { groups }, ...options.output },
  });
  for (const { name, code } of files) write(`${folder}/${name}`, code);
  const hot = await functionsRunAtStartUp(folder);
  await Promise.all(
    files.map(async (file) => {
      const small = await minified(compiledEagerly(file, hot.get(file.name)));
      writeMapped(folder, small);
    }),
  );
  return sources;
}

export function buildEsm() {
  return build('dist/esm', {
    input: {
      ...entries,
      cli: 'src/cli/main.ts',
      launcher: 'src/cli/build/launcher/launch.ts',
      runtime: 'src/cli/build/runtime/prepare.ts',
    },
    output: { format: 'esm' },
  });
}

export function buildCommonJs() {
  write('dist/cjs/package.json', '{ "type": "commonjs" }\n');
  return build('dist/cjs', {
    input: entries,
    // `require` cannot load an ES module on Node 20 or in Jest.
    inlined: ['@clack/prompts'],
    plugins: [requirePackages],
    output: { format: 'cjs', strict: true },
  });
}
