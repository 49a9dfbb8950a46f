import {
  Composer,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  CST,
  type Scalar,
  type ParsedNode,
} from 'yaml';
import { isTable, Literal, type Data, type Table } from '../../core/shape/data.js';
import { numberIn } from '../../core/shape/literals.js';
import { DEEPEST } from '../../core/types/json.js';
import { deeper, MOST_VALUES, tooDeep, Unreadable, valueCounter } from './limits.js';

/** The tokens of an indented `key: value` and its line end. A comment is a token too. */
const TOKENS_PER_VALUE = 8;

/** The parser builds a string line by line, and one in double quotes character by character. */
function tokensWorthOf(lexeme: string): number {
  let lines = 1;
  for (let at = lexeme.indexOf('\n', 1); at > 0; at = lexeme.indexOf('\n', at + 1)) lines++;
  return lexeme.startsWith('"') ? Math.max(lines, lexeme.length / 3) : lines;
}

/** The syntax tree, given up on as soon as it is too large, or so deep that composing it would overflow. */
function* tokensOf(text: string, lines: LineCounter): Generator<CST.Token> {
  const [countValues, countTokens] = [valueCounter(), valueCounter()];
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    // A value comes after a dash or a colon, or in brackets after a comma.
    const isInBrackets = parser.stack.at(-1)?.type === 'flow-collection';
    if (lexeme === '[' || (isInBrackets ? [','] : ['-', ':']).includes(lexeme)) countValues(1);
    countTokens(tokensWorthOf(lexeme) / TOKENS_PER_VALUE);
    yield* parser.next(lexeme);
    if (parser.stack.length > 2 * DEEPEST) throw tooDeep();
  }
  yield* parser.end();
}

/** The numbers of YAML 1.2's core schema. */
const NUMBER =
  /^(?:0o[0-7]+|0x[\da-fA-F]+|[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

function scalarOf({ source: text, type, tag }: Scalar.Parsed): Data {
  if (tag ? !/:(?:int|float|bool)$/.test(tag) : type !== 'PLAIN') return text;
  if (!tag && /^(?:~|null|Null|NULL|)$/.test(text)) return undefined;
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(text)) {
    return new Literal(text, /^t/i.test(text));
  }
  return NUMBER.test(text) ? new Literal(text, numberIn(text)) : text;
}

/** A value, with what it would cost to spell out. An alias shares it, and is charged in full. */
interface Measured {
  readonly data: Data;
  readonly size: number;
  readonly height: number;
}

class Reader {
  private readonly anchors = new Map<string, Measured>();
  private aliased = 0;

  constructor(private readonly lines: LineCounter) {}

  read(node: ParsedNode | null, depth: number): Measured {
    if (!isAlias(node)) {
      if (node?.tag?.startsWith('!')) {
        throw new Unreadable((m) => m.yamlTag, this.lines.linePos(node.range[0]).line);
      }
      const measured = this.spelledOut(node, depth);
      if (node?.anchor) this.anchors.set(node.anchor, measured);
      return measured;
    }
    const target = this.anchors.get(node.source);
    if (!target) {
      throw new Unreadable(
        (m) => m.badSyntax('YAML'),
        this.lines.linePos(node.range[0]).line,
        'an alias has no anchor before it',
      );
    }
    if ((this.aliased += target.size) > MOST_VALUES) throw new Unreadable((m) => m.configAliases);
    if (depth + target.height > DEEPEST) throw tooDeep();
    return target;
  }

  private spelledOut(node: ParsedNode | null, depth: number): Measured {
    if (!isMap(node) && !isSeq(node)) {
      const text = isScalar(node) ? node.source : '';
      return {
        data: isScalar(node) ? scalarOf(node) : undefined,
        size: 1 + Math.floor(text.length / 100),
        height: 0,
      };
    }
    const inside = deeper(depth);
    let [size, height] = [1, 1];
    const child = (inner: ParsedNode | null): Data => {
      const measured = this.read(inner, inside);
      size += measured.size;
      height = Math.max(height, measured.height + 1);
      return measured.data;
    };
    const data = isSeq(node)
      ? node.items.map(child)
      : merged(node.items.map(({ key, value }) => [child(key), child(value)]));
    return { data, size, height };
  }
}

function keyText(key: Data): string {
  if (key instanceof Literal) return key.written;
  return typeof key === 'string' ? key : '?';
}

/** A mapping, with the tables under any `<<` filling in the keys that it lacks. */
function merged(pairs: readonly (readonly [Data, Data])[]): Table {
  const entries = pairs
    .filter(([key]) => key !== '<<')
    .map(([key, value]) => [keyText(key), value] as const);
  const keys = new Set(entries.map(([key]) => key));
  const bases = pairs
    .filter(([key]) => key === '<<')
    .flatMap(([, value]) => (Array.isArray(value) ? (value as Data[]) : [value]));
  const inherited = bases
    .flatMap((base) => (isTable(base) ? base.entries : []))
    .filter(([key]) => !keys.has(key) && keys.add(key));
  return { entries: [...entries, ...inherited] };
}

/** YAML 1.2, in which `no` is not false, and `010` is not eight. */
export function read(text: string): Data {
  const lines = new LineCounter();
  // Duplicate keys are found later, in every spelling, and without this check's quadratic cost.
  const documents = [
    ...new Composer({ schema: 'failsafe', uniqueKeys: false }).compose(
      tokensOf(text, lines),
      true,
      text.length,
    ),
  ];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) {
    throw new Unreadable(
      (m) => m.badSyntax('YAML'),
      lines.linePos(error.pos[0]).line,
      error.message,
    );
  }
  const reader = new Reader(lines);
  const [first, second] = documents
    .map(({ contents }) => reader.read(contents, 0).data)
    .filter((data) => data !== undefined);
  if (second !== undefined) throw new Unreadable((m) => m.severalDocuments);
  return first;
}
