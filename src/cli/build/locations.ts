// Works out, without running it, where an expression such as `join(__dirname, 'data')` points.
import { dirname, join, sep } from 'node:path';
import type { ESTree } from 'rolldown/utils';

type Node = ESTree.Node;
/** Text that is written out, or the expression that computes it. */
type Piece = string | Node;

/** A path when the program runs from source, and the same one when it is built. */
export interface Location {
  readonly source: string;
  readonly built: string;
  /** The value is a function that finds modules from there, as `require` does. */
  readonly loads?: boolean;
  /** The paths are those of a folder, and the rest is known only when the program runs. */
  readonly computed?: boolean;
}

export interface Scope {
  /** The module's own file. */
  readonly self: Location;
  variable(name: string): Location | undefined;
}

/** Functions whose result points where their first argument does, or else their receiver. */
const CONVERSIONS = /^(fileURLToPath|pathToFileURL|URL|normalize|realpathSync|toString|String)$/;

/** `join` for `join`, `path.join` and `(0, path.join)`, and for the bundler's `join$1`. */
export function nameOf(node: Node | undefined): string {
  if (node?.type === 'SequenceExpression') return nameOf(node.expressions.at(-1));
  if (node?.type === 'MemberExpression') return node.computed ? '' : nameOf(node.property);
  return node?.type === 'Identifier' ? node.name.replace(/\$\d+$/, '') : '';
}

/** Takes a template or a sum apart. */
export function piecesOf(node: Node | undefined): Piece[] {
  if (node?.type === 'Literal' && typeof node.value === 'string') return [node.value];
  if (node?.type === 'BinaryExpression' && node.operator === '+') {
    return [node.left, node.right].flatMap(piecesOf);
  }
  if (node?.type !== 'TemplateLiteral') return node ? [node] : [];
  return node.quasis
    .flatMap(({ value }, at) => [value.cooked ?? '', ...piecesOf(node.expressions[at])])
    .filter((piece) => piece !== '');
}

/** The path that these pieces spell. If some are computed, the folder that comes before them. */
export function writtenPath(pieces: readonly Piece[]): string {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece !== 'string') return text.slice(0, text.lastIndexOf('/') + 1);
    text += piece;
  }
  return text;
}

export function moved(from: Location, move: (path: string) => string): Location {
  if (from.computed) return from;
  return { source: move(from.source), built: move(from.built) };
}

/** Follows the path that these pieces spell, as far as it is written out. */
function followed(
  from: Location,
  pieces: readonly Piece[],
  step: (path: string, written: string) => string,
): Location {
  const to = moved(from, (path) => step(path, writtenPath(pieces)));
  return pieces.every((piece) => typeof piece === 'string') ? to : { ...to, computed: true };
}

/** Resolves a name as a URL does: a folder's path ends with a separator. */
export function beside(path: string, name: string): string {
  return join(path.endsWith(sep) ? path : dirname(path), name.replace(/(^|\/)\.{0,2}$/, '$&/'));
}

function locateCall(
  { callee, arguments: [first, ...rest] }: ESTree.CallExpression | ESTree.NewExpression,
  scope: Scope,
): Location | undefined {
  const name = nameOf(callee);
  if (name === 'URL' && rest.length > 0) {
    const [target, base] = [writtenPath(piecesOf(first)), locate(rest[0], scope)];
    if (!base || /^(\w+:|\/)/.test(target)) return undefined;
    return followed(base, piecesOf(first), beside);
  }
  const from = locate(first ?? ('object' in callee ? callee.object : undefined), scope);
  if (!from || CONVERSIONS.test(name)) return from;
  if (name === 'createRequire') return { ...from, loads: true };
  if (name === 'dirname') return moved(from, dirname);
  if (name !== 'join' && name !== 'resolve') return undefined;
  const steps = rest.flatMap((step) => ['/', ...piecesOf(step)]);
  return followed(from, steps, join);
}

/** Where a property of `import.meta` points. */
export function locateMeta(name: string, { self }: Scope): Location | undefined {
  if (name === 'dirname') return moved(self, dirname);
  return /^(url|filename|resolve)$/.test(name) ? { ...self, loads: name === 'resolve' } : undefined;
}

/** Undefined for an expression that does not start from where its module is. */
export function locate(node: Piece | undefined, scope: Scope): Location | undefined {
  if (typeof node !== 'object') return undefined;
  const { self } = scope;
  const name = nameOf(node);
  switch (node.type) {
    case 'Identifier':
      return (
        scope.variable(node.name) ?? (name === 'require' ? { ...self, loads: true } : undefined)
      );
    case 'MemberExpression':
      if (node.object.type !== 'MetaProperty') {
        return /^(href|pathname|resolve)$/.test(name) ? locate(node.object, scope) : undefined;
      }
      return locateMeta(name, scope);
    case 'TemplateLiteral':
    case 'BinaryExpression': {
      const [first, ...rest] = piecesOf(node);
      const from = first === node ? undefined : locate(first, scope);
      // Without a separator, this is a message that mentions the path.
      if (!writtenPath(rest) && !from?.source.endsWith(sep)) return from;
      return from && followed(from, rest, (path, written) => join(path + written));
    }
    case 'LogicalExpression':
      // A default, as in `process.env.HOME ?? __dirname`, or a fallback for an older Node.
      if (node.operator === '&&') return undefined;
      return locate(node.left, scope) ?? locate(node.right, scope);
    case 'CallExpression':
    case 'NewExpression':
      return locateCall(node, scope);
    default:
      return undefined;
  }
}
