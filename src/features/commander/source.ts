// Prints a plan as TypeScript, laid out as Prettier would with single quotes and 100 columns.
import { escapeControls } from '../../core/text/escape.js';
import { cellWidth } from '../../core/text/width.js';
import { isNode, LIBRARY, type Call, type Chain, type Plan } from './plan.js';

const WIDTH = 100;
const STEP = '  ';

/** Where a value is printed: the indentation of its line, and what stands before and after it. */
interface Spot {
  readonly indent: string;
  readonly before: string;
  readonly after: string;
}

/** So much room that nothing is broken for want of it. */
const ANYWHERE = undefined;

const firstLine = (text: string): string => text.split('\n', 1)[0] ?? '';

/** Whether the first line of `text` has room. */
function fits(text: string, spot: Spot | undefined): boolean {
  if (!spot) return true;
  return cellWidth(firstLine(spot.indent + spot.before + text + spot.after)) <= WIDTH;
}

const isOneLine = (text: string): boolean => !text.includes('\n');

function escaped(text: string, marks: RegExp): string {
  return text
    .replace(marks, '\\$&')
    .replace(/(?![\n\u200d])[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu, (character) => {
      const json = JSON.stringify(character).slice(1, -1);
      return json === character ? `\\u{${character.codePointAt(0)?.toString(16)}}` : json;
    });
}

function quoted(text: string): string {
  const count = (mark: string): number => text.split(mark).length;
  const mark = count("'") > count('"') ? '"' : "'";
  return mark + escaped(text, new RegExp(`[\\\\${mark}]`, 'g')).replaceAll('\n', '\\n') + mark;
}

function literal(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'string') return String(value).replace('e+', 'e');
  // A long text of several lines is easier to keep up as it is shown.
  const isBlock = value.length > 60 && value.includes('\n') && !/[^\S\n]\n|TODO:/.test(value);
  return isBlock ? `\`${escaped(value, /[\\`]|\$(?=\{)/g)}\`` : quoted(value);
}

function comments(todos: readonly string[], indent: string): string {
  const lines = todos.flatMap((todo) =>
    escapeControls(todo)
      .split(/\s+/)
      .reduce(
        (made, word) => {
          const longer = `${made.at(-1)} ${word}`;
          return cellWidth(indent + longer) > WIDTH
            ? [...made, `// ${word}`]
            : made.with(-1, longer);
        },
        ['// TODO:'],
      ),
  );
  return lines.map((line) => `${indent}${line}\n`).join('');
}

/** The TODOs of a chain's first call stand above the whole, unless the chain starts with a name. */
function leadingTodos(value: unknown): readonly string[] {
  const { $, start, calls } = (value ?? {}) as Partial<Chain>;
  return $ === 'chain' && start === undefined ? (calls?.[0]?.todos ?? []) : [];
}

/** One item to a line, between brackets. */
function listed(items: readonly unknown[], indent: string): string {
  const spot = { indent: indent + STEP, before: '', after: ',' };
  const lines = items.map(
    (item) => `${comments(leadingTodos(item), spot.indent)}${spot.indent}${print(item, spot)},\n`,
  );
  return `\n${lines.join('')}${indent}`;
}

function printArray(items: readonly unknown[], spot: Spot | undefined, isBroken = false): string {
  const flat = `[${items.map((item) => print(item, ANYWHERE)).join(', ')}]`;
  const hasTodos = items.some((item) => leadingTodos(item).length > 0);
  if (items.length === 0 || (isOneLine(flat) && fits(flat, spot) && !hasTodos && !isBroken)) {
    return flat;
  }
  return `[${listed(items, spot?.indent ?? '')}]`;
}

function printObject(object: object, spot: Spot | undefined, isBroken = false): string {
  const entries = Object.entries(object).map(([key, value]): [string, unknown] => {
    if (key === '__proto__') return [`[${quoted(key)}]`, value];
    return [/^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key), value];
  });
  if (entries.length === 0) return '{}';
  const flat = `{ ${entries.map(([key, value]) => `${key}: ${print(value, ANYWHERE)}`).join(', ')} }`;
  if (isOneLine(flat) && fits(flat, spot) && !isBroken) return flat;
  const outer = spot?.indent ?? '';
  const indent = outer + STEP;
  const lines = entries.map(([key, value]) => {
    const own = { indent, before: `${key}: `, after: ',' };
    const text = print(value, own);
    // A long string gets a line to itself, unless its key is so short that it would gain nothing.
    const drops = /^['"]/.test(text) && !fits(text, own) && key.length > STEP.length + 2;
    return `${indent}${key}:${drops ? `\n${indent}${STEP}` : ' '}${text},\n`;
  });
  return `{\n${lines.join('')}${outer}}`;
}

function printCall({ name, args }: Call, spot: Spot | undefined): string {
  const texts = args.map((each) => print(each, ANYWHERE));
  const flat = `${name}(${texts.join(', ')})`;
  if (args.length === 0 || (isOneLine(flat) && fits(flat, spot))) return flat;
  const { indent = '', before = '' } = spot ?? {};
  // The last argument opens on the line of the call, if the others leave it room.
  const [previous, last] = [args.at(-2), args.at(-1)];
  const opening = `${name}(${[...texts.slice(0, -1), ''].join(', ')}`;
  const kindOf = (value: unknown): unknown =>
    typeof value === 'object' &&
    value !== null &&
    (isNode(value) ? value.$ : Array.isArray(value) || 'object');
  const kind = kindOf(last);
  if (kind && kind !== 'chain' && kind !== kindOf(previous) && isOneLine(opening)) {
    const hugged = opening + print(last, { indent, before: before + opening, after: ')' }, true);
    if (fits(hugged, spot)) return `${hugged})`;
  }
  return `${name}(${listed(args, indent)})`;
}

function printChain({ start, calls }: Chain, spot: Spot | undefined): string {
  const { indent = '', before = '', after = '' } = spot ?? {};
  const [first, ...others] = calls;
  if (!first) return start ?? '';
  const links = start === undefined ? others : calls;
  const last = calls.at(-1) ?? first;
  if (start === undefined && calls.length === 2 && last.todos.length === 0) {
    // So short a chain is never broken at its dot.
    const head = printCall(first, spot && { ...spot, after: `.${last.name}(` });
    const end = isOneLine(head) ? before + head : head.slice(head.lastIndexOf('\n')).trim();
    return `${head}.${printCall(last, spot && { ...spot, before: `${end}.` })}`;
  }
  const leading = calls.slice(0, -1).map((each) => printCall(each, ANYWHERE));
  const opening = [...(start === undefined ? [] : [start]), ...leading, ''].join('.');
  const inline = opening + printCall(last, spot && { ...spot, before: before + opening });
  const isComplex = calls.length > 2 && inline.includes('=>');
  const opensWell = isOneLine(inline) || /[{[]$/.test(firstLine(inline));
  const staysInline =
    links.every(({ todos }) => todos.length === 0) &&
    (calls.length === 1 || (isOneLine(opening) && opensWell && fits(inline, spot) && !isComplex));
  if (staysInline) return inline;

  const inner = indent + STEP;
  const lines = links.map((link) => {
    const text = printCall(link, { indent: inner, before: '.', after: link === last ? after : '' });
    return `\n${comments(link.todos, inner)}${inner}.${text}`;
  });
  return (start ?? printCall(first, { indent, before, after: '' })) + lines.join('');
}

function print(value: unknown, spot: Spot | undefined, isBroken = false): string {
  if (typeof value !== 'object' || value === null) return literal(value);
  if (Array.isArray(value)) return printArray(value, spot, isBroken);
  if (!isNode(value)) return printObject(value, spot, isBroken);
  if (value.$ === 'chain') return printChain(value, spot);
  const { parameters, body } = value;
  if (typeof body === 'string') return `(${parameters}) => ${body}`;
  const indent = spot?.indent ?? '';
  return `(${parameters}) => {\n${body.map((line) => `${indent}${STEP}${line}\n`).join('')}${indent}}`;
}

/** Every chain in a value, outermost first. */
function chainsIn(value: unknown): Chain[] {
  if (typeof value !== 'object' || value === null) return [];
  const inner = Object.values(value).flatMap(chainsIn);
  return isNode(value) && value.$ === 'chain' ? [value, ...inner] : inner;
}

/** A module whose default export is the command. */
export function sourceOf({ statements }: Plan): string {
  const used = chainsIn(statements).map(({ start, calls }) => start ?? calls[0]?.name);
  const names = Object.keys(LIBRARY).filter((name) => used.includes(name));
  const line = `import { ${names.join(', ')} } from 'clovehitch';`;
  const imports =
    line.length <= WIDTH
      ? line
      : `import {\n${names.map((name) => `${STEP}${name},\n`).join('')}} from 'clovehitch';`;
  const body = statements.map(({ name, chain }) => {
    const before = name === undefined ? '' : `const ${name} = `;
    const text = print(chain, { indent: '', before, after: ';' });
    return `${comments(leadingTodos(chain), '')}${before}${text};`;
  });
  return `${[imports, ...body, 'export default program;'].join('\n\n')}\n`;
}

/** The TODOs of a source that `sourceOf` wrote, each with the number of its line. */
export function todosIn(source: string): { line: number; text: string }[] {
  return [...source.matchAll(/^ *\/\/ TODO: (.*(?:\n *\/\/ (?!TODO: ).*)*)/gm)].map((match) => ({
    line: source.slice(0, match.index).split('\n').length,
    text: (match[1] ?? '').replace(/\n *\/\//g, ''),
  }));
}
