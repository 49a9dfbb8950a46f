// Rewrites a file so that a user's bundler keeps less of it.
import { RolldownMagicString } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { shareLiterals, shortenInnerImports } from './repeats.js';
import { rewritten } from './source-maps.js';
import { childrenOf, hoist, isFunction, usesOwnBindings } from './syntax.js';

/** Expressions that may run code, as far as a bundler can tell. */
const OPAQUE = /^((Call|New|Member|Binary|TaggedTemplate)Expression|SpreadElement)$/;

const isOpaque = (node) =>
  OPAQUE.test(node.type) ||
  (node.type === 'TemplateLiteral' && node.expressions.length > 0) ||
  (!isFunction(node) && childrenOf(node).some(isOpaque));

/**
 * `"sideEffects": false` lets a bundler drop a whole file. To drop one unused constant from a file,
 * it must also know that working out the value has no effect, which it cannot tell of a call.
 */
function markConstantsPure(text, statements) {
  const values = statements.flatMap(({ declarations = [] }) =>
    declarations.map(({ init }) => init),
  );
  for (const { start, end } of values.filter((value) => value && isOpaque(value))) {
    text.prependRight(start, '/* @__PURE__ */ (() => (').appendLeft(end, '))()');
  }
}

/** `f=a=>b` is a third as long as `function f(a){return b}`, but no minifier dares the change. */
function declareAsArrows(text, statements) {
  const functions = statements.filter(
    (node) => node.type === 'FunctionDeclaration' && !node.generator && !usesOwnBindings(node),
  );
  for (const { start, end, id, body, async } of functions) {
    text.overwrite(start, id.end, `var ${id.name} = ${async ? 'async ' : ''}`);
    text.prependRight(body.start, '=> ').appendLeft(end, ';\n');
  }
  hoist(text, functions, statements);
}

export function shakable(file) {
  const program = parseAst(file.code);
  const text = new RolldownMagicString(file.code);
  shareLiterals(text, program);
  shortenInnerImports(text, program, file.code);
  markConstantsPure(text, program.body);
  declareAsArrows(text, program.body);
  return rewritten(file, text);
}
