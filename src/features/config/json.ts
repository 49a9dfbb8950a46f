import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { Literal, type Data } from '../../core/shape/data.js';
import { numberIn } from '../../core/shape/literals.js';
import { messageOf } from '../../core/support/thrown.js';
import { deeper, endOfString, tooDeep, Unreadable, valueCounter } from './limits.js';

function dataOf(node: ValueNode, text: string, depth: number): Data {
  switch (node.type) {
    case 'Object': {
      const inside = deeper(depth);
      return {
        entries: node.members.map(({ name, value }) => [
          name.type === 'String' ? name.value : name.name,
          dataOf(value, text, inside),
        ]),
      };
    }
    case 'Array': {
      const inside = deeper(depth);
      return node.elements.map(({ value }) => dataOf(value, text, inside));
    }
    case 'String':
      return node.value;
    case 'Null':
      return undefined;
    case 'Boolean':
      return new Literal(String(node.value), node.value);
    default: {
      // From the text, so that `1.10` and 9007199254740993 lose nothing.
      const written = text.slice(node.loc.start.offset, node.loc.end.offset);
      return new Literal(written, numberIn(written));
    }
  }
}

const TOKENS: Readonly<Record<string, string>> = {
  LBrace: '{',
  RBrace: '}',
  LBracket: '[',
  RBracket: ']',
  Colon: 'colon',
  Comma: 'comma',
  EOF: 'end',
};
const COMMENTS = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** Each value comes after a comma or an opening bracket. */
function countValues(text: string): void {
  const count = valueCounter();
  const pattern = new RegExp(`${COMMENTS.source}|["[{,]`, 'g');
  for (let match; (match = pattern.exec(text));) {
    if (match[0] === '"') pattern.lastIndex = endOfString(text, pattern.lastIndex, '"', count);
    else count(1);
  }
}

/** JSON, with comments and trailing commas. */
export function read(text: string): Data {
  if (!/^\s*[{[]/.test(text) && text.replace(COMMENTS, '').trim() === '') return undefined;
  countValues(text);
  try {
    return dataOf(parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body, text, 0);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    // The parser recurses, so nesting far past the limit runs it out of stack.
    if ((error as Error).name === 'RangeError') throw tooDeep();
    const detail = messageOf(error).replace(/\.? \(\d+:\d+\)$/, '');
    // At the end of the text, the parser gives the place of an earlier token.
    const isCut = /EOF|end of input/i.test(detail) || !/[}\]]\s*$/.test(text.replace(COMMENTS, ''));
    const { line, offset = 0 } = error as { line?: number; offset?: number };
    const isAtEnd = isCut && (offset === 0 || text.slice(offset + 1).trim() === '');
    throw new Unreadable(
      (m) => m.badSyntax('JSON'),
      isAtEnd && /^\s*[{[]/.test(text) ? text.trimEnd().split('\n').length : line,
      detail.replace(/token (\w+) found/, (all, name: string) => TOKENS[name] ?? all),
    );
  }
}
