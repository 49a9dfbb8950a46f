// Two kinds of repetition that minifiers leave in. Each function edits `text`, a magic string.
import { walk } from './syntax.js';

/** Where a string is syntax, and no expression could stand. */
const isSyntax = (node, parent) =>
  parent.directive !== undefined ||
  parent.source === node ||
  (parent.key === node && !parent.computed);

/** Gives `void 0`, and each string that is used often enough, a variable. */
export function shareLiterals(text, program) {
  const uses = new Map();
  walk(program, (node, parent) => {
    const isUndefined = node.operator === 'void' && node.argument.raw === '0';
    const isString = node.type === 'Literal' && typeof node.value === 'string';
    if (!isUndefined && (!isString || isSyntax(node, parent))) return;
    const code = isString ? node.raw : 'void 0';
    uses.set(code, [...(uses.get(code) ?? []), node]);
  });

  [...uses].forEach(([code, nodes], index) => {
    // A minified name takes two bytes, and its declaration four more than the value.
    if (nodes.length * (code.length - 2) < code.length + 4 + 3) return;
    text.prepend(`var literal$${index} = ${code};\n`);
    for (const { start, end } of nodes) text.overwrite(start, end, `literal$${index}`);
  });
}

/**
 * rolldown turns an `import()` of a module in the same file into a promise of an object of getters.
 * One async function that gives the members is much shorter, and the object is then shaken out.
 */
export function shortenInnerImports(text, program, code) {
  const loaders = new Map();
  for (const { id, init } of program.body.flatMap(({ declarations = [] }) => declarations)) {
    if (init?.callee?.name !== '__exportAll') continue;
    const members = init.arguments[0].properties.map(
      ({ key, value }) => `${key.name ?? key.raw}: ${code.slice(value.body.start, value.body.end)}`,
    );
    text.prepend(`var load$${id.name} = async () => ({ ${members} });\n`);
    loaders.set(`Promise.resolve().then(() => ${id.name})`, `load$${id.name}()`);
  }
  for (const { 0: call, index } of code.matchAll(/Promise\.resolve\(\)\.then\(\(\) => [\w$]+\)/g)) {
    if (loaders.has(call)) text.overwrite(index, index + call.length, loaders.get(call));
  }
}
