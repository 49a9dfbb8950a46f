// V8 skims each function when it loads a file, and parses it again on its first call. For one that
// is sure to run, that is wasted; parentheses around it make V8 compile it in one pass.
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { RolldownMagicString } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { rewritten } from './source-maps.js';
import { hoist, usesOwnBindings, walk } from './syntax.js';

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
export async function functionsRunAtStartUp(folder) {
  const lines = [['--help'], ['world', '--times', '2']];
  const [help, ordinary] = await Promise.all(lines.map((words) => functionsRun(folder, words)));
  return new Map([...help, ...ordinary]);
}

/** V8 takes the hint only from a `function`. */
function rewriteArrow(text, { start, end, params, body, async, expression }) {
  const opening = `(${async ? 'async ' : ''}function (`;
  const middle = expression ? ') { return (' : ') ';
  if (params.length === 0) {
    text.overwrite(start, body.start, opening + middle);
  } else {
    text.overwrite(start, params[0].start, opening);
    text.overwrite(params.at(-1).end, body.start, middle);
  }
  // What follows the body is the closing parenthesis of `() => ({})`.
  if (body.end < end) text.overwrite(body.end, end, '); })');
  else text.appendLeft(end, expression ? '); })' : ')');
}

/** The same file, with the functions at these places in parentheses. */
export function compiledEagerly(file, places) {
  if (!places) return file;
  const isRun = (node, type) => node.type === type && places.has(`${node.start}-${node.end}`);
  const program = parseAst(file.code);
  const text = new RolldownMagicString(file.code);

  walk(program, (node) => {
    if (isRun(node, 'ArrowFunctionExpression') && !usesOwnBindings(node)) {
      rewriteArrow(text, node);
    }
  });

  const functions = program.body.filter((node) => isRun(node, 'FunctionDeclaration'));
  for (const { start, end, id } of functions) {
    text.prependRight(start, `var ${id.name} = (`).appendLeft(end, ');\n');
  }
  hoist(text, functions, program.body);
  return rewritten(file, text);
}
