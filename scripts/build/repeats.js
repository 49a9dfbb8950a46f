// Two kinds of repetition that minifiers leave in. Each function edits `text`, a magic string.
import { walk } from './syntax.js';

/** Where a string is syntax, and no expression could stand. */
const isSyntax = (node, parent) =>
  parent.directive !== undefined ||
  parent.source === node ||
  (parent.key === node && !parent.computed);

/** The functions of these need no `this`. */
const NAMESPACES = ['Array', 'JSON', 'Math', 'Number', 'Object', 'Reflect'];

/** Globals that are named often. No variable of the library has one of these names. */
const GLOBALS = ['Boolean', 'Map', 'Number', 'Promise', 'Set', 'String', 'WeakMap', 'process'];

const isName = (node, parent) =>
  (parent.property === node || parent.key === node) && !parent.computed;

/** The code of a node that has the same value wherever it stands. */
function constantIn(node, parent) {
  if (node.operator === 'void' && node.argument.raw === '0') return 'void 0';
  if (node.type === 'Literal' && typeof node.value === 'string') {
    return isSyntax(node, parent) ? undefined : node.raw;
  }
  if (node.type === 'Identifier') {
    // `Number.isInteger` may be shared whole.
    const isNamespace = parent.object === node && NAMESPACES.includes(node.name);
    return GLOBALS.includes(node.name) && !isName(node, parent) && !isNamespace
      ? node.name
      : undefined;
  }
  const isStatic = parent?.callee === node && NAMESPACES.includes(node.object?.name);
  return isStatic && !node.computed ? `${node.object.name}.${node.property.name}` : undefined;
}

/** Gives a variable to `void 0`, and to each string, global or built-in function that is used enough. */
export function shareLiterals(text, program) {
  const uses = new Map();
  walk(program, (node, parent) => {
    const code = constantIn(node, parent);
    if (code) uses.set(code, [...(uses.get(code) ?? []), node]);
  });

  [...uses].forEach(([code, nodes], index) => {
    // A minified name takes two bytes, and its declaration four more than the value.
    if (nodes.length * (code.length - 2) < code.length + 4 + 8) return;
    const value = nodes[0].object || nodes[0].name ? `/* @__PURE__ */ (() => ${code})()` : code;
    text.prepend(`var literal$${index} = ${value};\n`);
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
