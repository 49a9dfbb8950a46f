import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { messageOf } from '../support/thrown.js';
import { deeper, tooDeep, Unreadable, type Data } from './data.js';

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
    default:
      // As written, so that `1.10` and 9007199254740993 lose nothing.
      return text.slice(node.loc.start.offset, node.loc.end.offset);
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

/** JSON, with comments and trailing commas. */
export function read(text: string): Data {
  if (!/^\s*[{[]/.test(text) && text.replace(COMMENTS, '').trim() === '') return undefined;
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
