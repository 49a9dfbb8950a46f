// A rolldown plug-in. V8 skims each function when it loads a file, and parses it again on its first
// call. For one that is sure to run, that is wasted; parentheses around it make V8 compile it in one
// pass. This runs a usual program on the finished build, to see which functions those are.
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { RolldownMagicString } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';

const usualProgram = (library, words) => `
  const { command, flag, mutuallyExclusive } = await import(${JSON.stringify(library)});
  await command('app', { help: 'Some help.' })
    .argument('name')
    .option('-t, --times', { default: 1, help: 'Some help.' })
    .use(mutuallyExclusive(flag('--this'), flag('--that')))
    .action(() => {})
    .main(${JSON.stringify(words)});`;

async function coverageOf(source) {
  const folder = mkdtempSync(join(tmpdir(), 'coverage-'));
  try {
    const env = { NODE_V8_COVERAGE: folder };
    await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', source], { env });
    return JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8')).result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function functionsRun(folder, words) {
  const base = `${pathToFileURL(folder)}/`;
  const files = await coverageOf(usualProgram(`${base}index.js`, words));
  return new Map(
    files
      .filter(({ url }) => url.startsWith(base))
      .map(({ url, functions }) => {
        const run = functions.map(({ ranges }) => ranges[0]).filter(({ count }) => count > 0);
        const places = run.map(({ startOffset, endOffset }) => `${startOffset}-${endOffset}`);
        return [url.slice(base.length), new Set(places)];
      }),
  );
}

/**
 * For each file of a build that a usual program loads, where the functions that it runs lie.
 * Asking for help counts only for the files that an ordinary run does not load.
 */
async function functionsRunAtStartUp(folder) {
  const lines = [['--help'], ['world', '--times', '2']];
  const [help, ordinary] = await Promise.all(lines.map((words) => functionsRun(folder, words)));
  return new Map([...help, ...ordinary]);
}

/** A node of a syntax tree and all those below it, children first. */
function nodesOf(node) {
  const children = Object.values(node)
    .flat()
    .filter((each) => each?.type);
  return [...children.flatMap(nodesOf), node];
}

/** Whether an arrow would mean something else as a `function`. */
const usesOuterBindings = (arrow) =>
  nodesOf(arrow).some(
    ({ type, name }) =>
      ['ThisExpression', 'Super', 'MetaProperty'].includes(type) || name === 'arguments',
  );

/** V8 takes the hint only from a `function`. */
function rewriteArrow(text, { start, end, params, body, async, expression }) {
  const opening = `(${async ? 'async ' : ''}function (`;
  const middle = expression ? ') { return (' : ') ';
  if (params.length === 0) {
    text.overwrite(start, body.start, opening + middle);
  } else {
    if (start < params[0].start) text.overwrite(start, params[0].start, opening);
    else text.appendLeft(start, opening);
    text.overwrite(params.at(-1).end, body.start, middle);
  }
  // What follows the body is the closing parenthesis of `() => ({})`.
  if (body.end < end) text.overwrite(body.end, end, '); })');
  else text.appendLeft(end, expression ? '); })' : ')');
}

/** The same code, with the functions at these places in parentheses. */
function compiledEagerly(code, places) {
  const isRun = (type) => (node) => node.type === type && places.has(`${node.start}-${node.end}`);
  const program = parseAst(code);
  const text = new RolldownMagicString(code);

  for (const arrow of nodesOf(program).filter(isRun('ArrowFunctionExpression'))) {
    if (!usesOuterBindings(arrow)) rewriteArrow(text, arrow);
  }

  // Function declarations are hoisted, so the variables that replace them must go first.
  const functions = program.body.filter(isRun('FunctionDeclaration'));
  const first = program.body.find(
    (node) => !node.directive && node.type !== 'ImportDeclaration' && !functions.includes(node),
  );
  for (const { start, end, id } of functions) {
    text.prependRight(start, `var ${id.name} = (`).appendLeft(end, ');\n');
    if (start > first?.start) text.move(start, end, first.start);
  }
  return text.toString();
}

export const eager = () => ({
  name: 'eager',
  async writeBundle({ dir }) {
    for (const [name, places] of await functionsRunAtStartUp(resolve(dir))) {
      const path = join(dir, name);
      writeFileSync(path, compiledEagerly(readFileSync(path, 'utf8'), places));
    }
  },
});
