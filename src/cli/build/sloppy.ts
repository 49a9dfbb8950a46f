// A bundle is strict code, but Node runs CommonJS that has no 'use strict' in sloppy mode, where it
// may assign an undeclared variable or find the global object in `this`. Such modules are moved out
// in front of the strict part.
import type { Plugin, RolldownMagicString } from 'rolldown';
import { parseSync, Visitor, type ESTree } from 'rolldown/utils';
import { isCommonJs } from './plan.js';

/** The bundler's names for its helpers, and for what loads a module or holds its exports. */
const GENERATED = /^(__|require_|init_)|_exports(\$\d+)?$/;

const wordsIn = (code: string): string[] => code.match(/[\w$]+/g) ?? [];

/** The name of a function that the bundler would drop as unused, taking all code to be strict. */
function usedOnlyOutsideItsBlock(program: ESTree.Program, code: string): string | undefined {
  const blocks: (ESTree.Statement | null)[] = [];
  new Visitor({
    IfStatement: ({ consequent, alternate }) => void blocks.push(consequent, alternate),
    TryStatement: ({ block }) => void blocks.push(block),
  }).visit(program);
  for (const block of blocks) {
    if (block?.type !== 'BlockStatement') continue;
    for (const node of block.body) {
      if (node.type !== 'FunctionDeclaration' || !node.id) continue;
      const { name } = node.id;
      const inside = code.slice(block.start, node.start) + code.slice(node.end, block.end);
      const outside = code.slice(0, block.start) + code.slice(block.end);
      if (!wordsIn(inside).includes(name) && wordsIn(outside).includes(name)) return name;
    }
  }
  return undefined;
}

/** Adds the files that run in sloppy mode to `files`. The bundler drops the directive that tells. */
export function findSloppy(files: Set<string>): Plugin {
  return {
    name: 'find-sloppy',
    async transform(code, id) {
      if (!/\.c?js$/.test(id) || !isCommonJs(await this.resolve(id))) return null;
      const { program, module } = parseSync(id, code);
      const isStrict = program.body.some(
        (node) => 'directive' in node && node.directive === 'use strict',
      );
      if (isStrict || module.hasModuleSyntax) return null;
      const lost = usedOnlyOutsideItsBlock(program, code);
      if (lost) {
        const advice = `write var ${lost} = function`;
        this.error({ id, message: `uses ${lost} outside the block that declares it; ${advice}` });
      }
      files.add(id);
      // Only a file that mentions `module` or `exports` gets a function of its own.
      return { code: `${code}\n;module.exports;`, map: null };
    },
  };
}

/**
 * Puts `opening` before the program, and the function of each sloppy module before that. The
 * variables through which they reach other modules and the bundler's helpers are declared there too.
 */
export function moveSloppyBefore(
  opening: string,
  script: RolldownMagicString,
  { body }: ESTree.Program,
  isSloppy: (node: ESTree.Span) => boolean,
): void {
  const variables = body.flatMap((node) => {
    if (node.type !== 'VariableDeclaration' || node.kind !== 'var') return [];
    const [{ id, init } = {}, ...others] = node.declarations;
    return id?.type === 'Identifier' && others.length === 0 ? { node, name: id.name, init } : [];
  });
  const factories = variables.flatMap(({ node, name, init }) =>
    name.startsWith('require_') && init?.type === 'CallExpression' && isSloppy(node)
      ? init.arguments.map(({ start, end }) => ({ start, end, name: `__sloppy_${name}` }))
      : [],
  );
  const words = new Set(
    factories.flatMap(({ start, end }) => wordsIn(script.original.slice(start, end))),
  );
  script.prependRight(0, opening);
  for (const { node, name } of variables) {
    if (!words.has(name) || !GENERATED.test(name)) continue;
    script.remove(node.start, node.start + 'var '.length).prepend(`var ${name};\n`);
  }
  for (const { start, end, name } of factories) {
    script.appendLeft(start, name).prependRight(start, `var ${name} = `).appendLeft(end, ';\n');
    script.move(start, end, 0);
  }
}
