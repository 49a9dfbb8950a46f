// Walking the syntax trees that rolldown's parser gives.

export function childrenOf(node) {
  const children = [];
  for (const key in node) {
    const value = node[key];
    if (Array.isArray(value)) children.push(...value.filter((each) => each?.type));
    else if (value?.type) children.push(value);
  }
  return children;
}

export const isFunction = ({ type }) =>
  ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'].includes(type);

/** Calls `visit(node, parent)` on each node, children first. */
export function walk(node, visit, parent) {
  for (const child of childrenOf(node)) walk(child, visit, node);
  visit(node, parent);
}

/** Whether a function would mean something else as an arrow, or an arrow as a `function`. */
export const usesOwnBindings = (node) =>
  ['ThisExpression', 'Super', 'MetaProperty'].includes(node.type) ||
  node.name === 'arguments' ||
  childrenOf(node).some(usesOwnBindings);

/** Function declarations are hoisted, so the variables that have replaced them must go first. */
export function hoist(text, functions, statements) {
  const first = statements.find(
    (node) => !node.directive && node.type !== 'ImportDeclaration' && !functions.includes(node),
  );
  for (const { start, end } of functions) {
    if (start > first?.start) text.move(start, end, first.start);
  }
}
