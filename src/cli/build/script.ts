// V8's code cache is for scripts, so this plug-in makes the bundled ES module the body of a
// function. What only a module can say, it asks of the launcher: see `Program` in launch.ts.
import { RolldownMagicString, type Plugin, type RolldownLog } from 'rolldown';
import { parseSync, Visitor, type ESTree } from 'rolldown/utils';
import type { Plan } from './plan.js';
import { brokenReferences } from './references.js';
import { moveSloppyBefore } from './sloppy.js';

/** What a CommonJS module knows of itself, in terms that survive bundling. */
export const DEFINES: Readonly<Record<string, string>> = {
  __dirname: 'import.meta.dirname',
  __filename: 'import.meta.filename',
  'module.filename': 'import.meta.filename',
  'module.path': 'import.meta.dirname',
  'module.parent': '__launcher.parent',
  'module.require': 'require',
  'process.mainModule': 'require.main',
};

const OPENING = '(function (require, module, __launcher) {\n';
const STRICT_OPENING = `return (async function () { 'use strict';\n`;
const CLOSING = '\n})(); })';

/** Every start decodes the bundle, and one character outside ASCII makes that far slower. */
function inAscii(text: string): string {
  return text.replace(/[^\0-~]/gu, (each) => `\\u{${each.codePointAt(0)?.toString(16) ?? ''}}`);
}

export function asScript(plan: Plan, sloppy: ReadonlySet<string>, errors: RolldownLog[]): Plugin {
  return {
    name: 'as-script',
    renderChunk(code, { modules }) {
      const { program } = parseSync(plan.bundle, code, {
        sourceType: 'module',
        preserveParens: false,
      });
      let end = 0;
      const spans = Object.entries(modules).map(([file, rendered]) => {
        const start = code.indexOf(rendered.code ?? '', end);
        end = start + (rendered.code?.length ?? 0);
        return { file, end };
      });
      const fileOf = ({ start }: ESTree.Span): string =>
        spans.find((span) => start < span.end)?.file ?? plan.entry;
      errors.push(...brokenReferences(program, fileOf, plan));

      const script = new RolldownMagicString(code);
      const textOf = (node: ESTree.Span): string => code.slice(node.start, node.end);
      const replace = (node: ESTree.Span, text: string): void =>
        void script.overwrite(node.start, node.end, text);
      const isInEntry = (node: ESTree.Span): boolean => fileOf(node) === plan.entry;
      const tagged = new Set<ESTree.TemplateLiteral>();
      const escape = (node: ESTree.Span): void => {
        const text = inAscii(textOf(node));
        if (text !== textOf(node)) replace(node, text);
      };
      if (program.hashbang) replace(program.hashbang, '');
      new Visitor({
        ExportNamedDeclaration: (node) => replace(node, ''),
        ExportDefaultDeclaration: ({ start, declaration }) =>
          replace({ start, end: declaration.start }, ''),
        ImportExpression: ({ start }) =>
          replace({ start, end: start + 'import'.length }, '__launcher.import'),
        MetaProperty(node) {
          if (node.meta.name !== 'import') return;
          replace(node, isInEntry(node) ? '__launcher.entryMeta' : '__launcher.meta');
        },
        MemberExpression(node) {
          if (textOf(node) === DEFINES['module.parent'] && isInEntry(node)) replace(node, '(null)');
        },
        // Not in patterns or tagged templates, where the program would see the escapes.
        Literal(node) {
          if (typeof node.value === 'string') escape(node);
        },
        TaggedTemplateExpression: ({ quasi }) => void tagged.add(quasi),
        TemplateLiteral(node) {
          if (!tagged.has(node)) node.quasis.forEach(escape);
        },
        BinaryExpression(node) {
          const sides = [node.left, node.right].map(textOf);
          if (!sides.includes('require.main') || !sides.includes('module')) return;
          replace(node, String(isInEntry(node) !== node.operator.startsWith('!')));
        },
      }).visit(program);
      moveSloppyBefore(STRICT_OPENING, script, program, (node) => sloppy.has(fileOf(node)));
      return script.prepend(OPENING).append(CLOSING);
    },
  };
}
