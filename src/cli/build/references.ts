// Checks the files and packages that bundled code looks for as it runs, which the bundler did not
// follow. The source looks beside its own file, and the built program beside its launcher.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { RolldownLog } from 'rolldown';
import type { ESTree } from 'rolldown/utils';
import {
  beside,
  locate,
  moved,
  nameOf,
  piecesOf,
  writtenPath,
  type Location,
  type Scope,
} from './locations.js';
import { isExternal, isNodeModule, packageNamed, packageOf, type Plan } from './plan.js';

type Node = ESTree.Node;
/** What would go wrong, and what the program's author can do about it. */
type Problem = readonly [what: string, advice: string] | undefined;

/** The file that `require` would load. */
function resolved(from: string, name: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}

function checkPath(location: Location, { self }: Scope, plan: Plan): Problem {
  const [source, built] = [resolve(location.source), resolve(location.built)];
  const isThere = [source, source.replace(/js$/, 'ts')].some(existsSync);
  if (!isThere || [source, plan.launcher, plan.bundle].includes(built)) return undefined;
  // The output folder, and what is in it, stand in for the program's own.
  const outDir = dirname(plan.launcher);
  const isInside = built.startsWith(outDir + sep);
  if (isInside ? existsSync(built) : built === outDir && !packageOf(self.source)) return undefined;
  const [wanted, sought] = [source, built].map((path) => relative('', path) || '.');
  return [
    `uses ${wanted}, but once built would look for it at ${sought}`,
    isInside ? 'put it there before building' : 'import it, or name it as seen from the launcher',
  ];
}

function checkImport(
  from: Location,
  specifier: Node | undefined,
  scope: Scope,
  plan: Plan,
): Problem {
  const pieces = piecesOf(specifier);
  const name = writtenPath(pieces);
  const target = name.startsWith('.')
    ? moved(from, (path) => beside(path, name))
    : locate(specifier, scope);
  if (target?.built === dirname(plan.launcher) + sep && target.source !== target.built) {
    return ['loads a file beside it by a computed name', 'write out an import for each file'];
  }
  if (target) {
    return checkPath(
      moved(target, (path) => resolved(path, path) ?? path),
      scope,
      plan,
    );
  }
  const isPackage =
    pieces.length === 1 && /^[@\w#]/.test(name) && !isAbsolute(name) && !isNodeModule(name);
  if (!isPackage || isExternal(plan, name) || !resolved(from.source, name)) return undefined;
  const advice = `import it, or use --external ${packageNamed(name)}`;
  return [`looks for '${name}' in a way that the bundler cannot follow`, advice];
}

function checkUse(node: Node, scope: Scope, plan: Plan): Problem {
  if (node.type === 'ImportExpression') return checkImport(scope.self, node.source, scope, plan);
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  const [name, loader, [first]] = [nameOf(node.callee), locate(node.callee, scope), node.arguments];
  if (loader?.loads) return checkImport(loader, first, scope, plan);
  if (/^(Worker|fork)$/.test(name) && locate(first, scope)?.built === plan.bundle) {
    return ['starts its own file as a worker', 'do that in the entry, or give the worker a file'];
  }
  const isImport = (piece: unknown): boolean =>
    typeof piece === 'string' && /\bimport\(/.test(piece);
  if (/^(Function|eval)$/.test(name) && piecesOf(node.arguments.at(-1)).some(isImport)) {
    return [`calls import() through ${name}, which a built program cannot`, 'call it directly'];
  }
  return undefined;
}

/** The nodes below this one, but for names that are declared or are properties. */
function childrenOf(node: Node): Node[] {
  const names = 'computed' in node && node.computed ? [] : ['id', 'params', 'key', 'property'];
  return Object.entries(node)
    .flatMap(([key, value]) => (names.includes(key) ? [] : (value as Partial<Node> | null)))
    .filter((child): child is Node => typeof child?.type === 'string');
}

function assignmentIn(node: Node): readonly [target?: Node, value?: Node] {
  if (node.type === 'VariableDeclarator') return [node.id, node.init ?? undefined];
  return node.type === 'AssignmentExpression' ? [node.left, node.right] : [];
}

/** An add-on is found by a search of its package's folder, which no bundler can follow. */
function checkAddOn(file: string): Problem {
  const name = packageOf(file);
  const folder = name && file.slice(0, file.lastIndexOf(`node_modules${sep}`));
  const isAddOn = folder && existsSync(join(folder, 'node_modules', name, 'binding.gyp'));
  return isAddOn ? ['is part of a native add-on', ''] : undefined;
}

/** An error for each reference in the bundle that works from source, and would not once built. */
export function brokenReferences(
  { body }: ESTree.Program,
  fileOf: (node: ESTree.Span) => string,
  plan: Plan,
): RolldownLog[] {
  const errors: RolldownLog[] = [];
  const variables = new Map<string, Location>();
  // The bundler makes these names unique. Any other is known only within its module.
  const topLevel = new Set(
    body
      .flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
      .map(({ id }) => id.type === 'Identifier' && id.name),
  );

  for (const statement of body) {
    const file = fileOf(statement);
    if (!isAbsolute(file)) continue;
    const keyOf = (name: string): string => (topLevel.has(name) ? name : `${name} ${file}`);
    const scope: Scope = {
      self: { source: file, built: file === plan.entry ? plan.launcher : plan.bundle },
      variable: (name) => variables.get(keyOf(name)),
    };
    const report = (problem: Problem): void => {
      // The way out for a package is always --external, which is added later.
      if (problem) {
        errors.push({ id: file, message: packageOf(file) ? problem[0] : problem.join('; ') });
      }
    };
    const visit = (node: Node): void => {
      const [target, value] = assignmentIn(node);
      const [stored, used] = [locate(value, scope), locate(node, scope)];
      report(checkUse(node, scope, plan));
      // A location in a variable is checked where it is used, since more steps may follow.
      if (stored && target?.type === 'Identifier') variables.set(keyOf(target.name), stored);
      else if (!used) childrenOf(node).forEach(visit);
      else if (!used.loads) report(checkPath(used, scope, plan));
    };
    report(checkAddOn(file));
    visit(statement);
  }
  return errors;
}
