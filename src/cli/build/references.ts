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
  locateMeta,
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
  if (location.computed && built === outDir) {
    const advice = 'write the name out, or that of a subfolder which you put beside the launcher';
    return [`looks in ${relative('', source) || '.'} for a file whose name is computed`, advice];
  }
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
  const listed = /^(readdir|opendir)(Sync)?$/.test(name) && locate(first, scope);
  if (listed) return checkPath({ ...listed, computed: true }, scope, plan);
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

function descendantsOf(node: Node): Node[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}

/** The expressions that this one turns into text. */
function stringified(node: Node): readonly (Node | string)[] {
  if (node.type === 'TemplateLiteral' || node.type === 'BinaryExpression') return piecesOf(node);
  if (node.type !== 'CallExpression') return [];
  if (nameOf(node.callee) === 'String') return node.arguments;
  return nameOf(node.callee) === 'toString' && 'object' in node.callee ? [node.callee.object] : [];
}

/** Once built, a function that imports relies on the rest of the bundle, which its text lacks. */
function checkFunctionsAsText(nodes: readonly Node[]): Problem {
  const named = new Set(
    nodes
      .flatMap(stringified)
      .map((each) => typeof each === 'object' && 'name' in each && each.name),
  );
  const loads = (node: Node): boolean =>
    node.type === 'ImportExpression' ||
    (node.type === 'CallExpression' && /^(require|init)_/.test(nameOf(node.callee)));
  for (const node of nodes) {
    const [id, value] = node.type === 'FunctionDeclaration' ? [node.id, node] : assignmentIn(node);
    if (id?.type !== 'Identifier' || !named.has(id.name)) continue;
    if (value?.type.includes('Function') && descendantsOf(value).some(loads)) {
      return [
        `turns ${nameOf(id)}, which loads a module, into text`,
        'give that code its own file',
      ];
    }
  }
  return undefined;
}

/** A module that imports a variable, and holds names such as './add.js', imports those. */
function checkImportsByVariable(nodes: readonly Node[], { self }: Scope): Problem {
  const importsVariable = nodes.some(
    (node) =>
      node.type === 'ImportExpression' && /^(Identifier|MemberExpression)$/.test(node.source.type),
  );
  const isLost = (name: string): boolean =>
    /^\.\.?\/.*\.[cm]?[jt]s$/.test(name) &&
    [name, name.replace(/js$/, 'ts')].some((each) => existsSync(beside(self.source, each))) &&
    !existsSync(beside(self.built, name));
  const literals = importsVariable ? nodes.filter((node) => node.type === 'Literal') : [];
  const lost = literals.map(({ value }) => String(value)).find(isLost);
  return lost ? [`imports '${lost}' through a variable`, `write import('${lost}')`] : undefined;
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

  const modules = new Map<string, Node[]>();
  for (const statement of body) {
    const file = fileOf(statement);
    if (!modules.get(file)?.push(statement)) modules.set(file, [statement]);
  }

  for (const [file, statements] of modules) {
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
      if (value?.type === 'MetaProperty' && target?.type === 'ObjectPattern') {
        for (const each of target.properties) {
          if (each.type !== 'Property' || each.value.type !== 'Identifier') continue;
          const location = locateMeta(nameOf(each.key), scope);
          if (location) variables.set(keyOf(each.value.name), location);
        }
      }
      // A location in a variable is checked where it is used, since more steps may follow.
      if (stored && target?.type === 'Identifier') variables.set(keyOf(target.name), stored);
      else if (!used) childrenOf(node).forEach(visit);
      else if (!used.loads) report(checkPath(used, scope, plan));
    };
    report(checkAddOn(file));
    statements.forEach(visit);
    // In a package, the same name too often means different things for these to be sound.
    if (packageOf(file)) continue;
    const nodes = statements.flatMap(descendantsOf);
    report(checkFunctionsAsText(nodes) ?? checkImportsByVariable(nodes, scope));
  }
  return errors;
}
