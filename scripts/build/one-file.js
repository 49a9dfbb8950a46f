import { parseAst } from 'rolldown/parseAst';

const CORE = './_core.js';
const KEY = "Symbol.for('clovehitch.core')";

const statementsOf = (code) => parseAst(code).body;
const replaced = (code, { start, end }, text) => code.slice(0, start) + text + code.slice(end);

/** A file that takes what it needs of the core from `index.js`. */
function importingIndex(code) {
  const statement = statementsOf(code).find(({ source }) => source?.value === CORE);
  if (!statement) return code;
  const names = statement.specifiers.map(
    ({ imported, local }) => `${imported.name}: ${local.name}`,
  );
  return replaced(
    code,
    statement,
    `import { command as $holder } from './index.js'; const { ${names} } = $holder[${KEY}]();`,
  );
}

/**
 * The bundler makes `index.js` re-export part of a chunk that also exports what the other chunks
 * need. Node would load two files in turn, and V8 would search that long list for each name that it
 * compiles.
 * This makes them one file, which exports the public names and keeps the rest behind a symbol.
 */
export function withCoreInIndex(files) {
  const [core, index] = [files.get('_core.js'), files.get('index.js')];
  const list = statementsOf(core).at(-1);
  const locals = new Map(list.specifiers.map(({ exported, local }) => [exported.name, local.name]));
  const [{ specifiers }] = statementsOf(index);

  const internals = [...locals].map(([name, local]) => `${name}: ${local}`);
  const publics = specifiers.map(
    ({ local, exported }) => `${locals.get(local.name)} as ${exported.name}`,
  );
  const ending = `Object.defineProperty(command, ${KEY}, { value: () => ({ ${internals} }) });
export { ${publics} };`;

  const others = [...files].filter(([name]) => name !== '_core.js' && name !== 'index.js');
  return new Map([
    ['index.js', replaced(core, list, ending)],
    ...others.map(([name, code]) => [name, importingIndex(code)]),
  ]);
}
