// V8 skims each function when it loads a file, and parses it again on its first call. For one that
// is sure to run, that is wasted; parentheses around it make V8 compile it in one pass.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseAst } from 'rolldown/parseAst';

const usualProgram = (library) => `
  const { command, flag, mutuallyExclusive } = await import(${JSON.stringify(library)});
  await command('app', { help: 'Some help.' })
    .argument('name')
    .option('--times', { default: 1, help: 'Some help.' })
    .use(mutuallyExclusive(flag('--this'), flag('--that')))
    .action(() => {})
    .main(['world', '--times', '2']);`;

function coverageOf(source) {
  const folder = mkdtempSync(join(tmpdir(), 'coverage-'));
  try {
    const env = { NODE_V8_COVERAGE: folder };
    execFileSync(process.execPath, ['--input-type=module', '--eval', source], { env });
    return JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8')).result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** For each file of a build that a usual program loads, where the functions that it runs lie. */
export function functionsRunAtStartUp(folder) {
  const base = `${pathToFileURL(folder)}/`;
  const files = coverageOf(usualProgram(`${base}index.js`));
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

const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((each) => each?.type)
    .sort((a, b) => a.start - b.start);

/** Whether an arrow function would mean something else as a `function`. */
const borrowsFromOutside = (node) =>
  ['ThisExpression', 'Super', 'MetaProperty'].includes(node.type) ||
  node.name === 'arguments' ||
  childrenOf(node).some(borrowsFromOutside);

/** The same code, with the functions at these places in parentheses. */
export function compiledEagerly(code, places = new Set()) {
  const isRun = (node, type) => node.type === type && places.has(`${node.start}-${node.end}`);

  const rewritten = (node) => {
    // V8 takes the hint only from a `function`.
    if (isRun(node, 'ArrowFunctionExpression') && !borrowsFromOutside(node)) {
      const body = node.expression ? `{ return (${rewritten(node.body)}); }` : rewritten(node.body);
      return `(${node.async ? 'async ' : ''}function (${node.params.map(rewritten)}) ${body})`;
    }
    let [text, from] = ['', node.start];
    // A shorthand property has its key and its value at one place.
    for (const child of childrenOf(node)) {
      if (child.start < from) continue;
      text += code.slice(from, child.start) + rewritten(child);
      from = child.end;
    }
    return text + code.slice(from, node.end);
  };

  // Declarations are hoisted, so the variables that replace them go first.
  const { body } = parseAst(code);
  const shebang = /^#!.*/.exec(code) ?? [];
  const declarations = body.filter((node) => isRun(node, 'FunctionDeclaration'));
  return [
    ...shebang,
    ...body.filter(({ directive }) => directive).map(rewritten),
    ...declarations.map((node) => `var ${node.id.name} = (${rewritten(node)});`),
    ...body.filter((node) => !node.directive && !declarations.includes(node)).map(rewritten),
  ].join('\n');
}
