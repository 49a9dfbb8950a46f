import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { messageOf } from '../model/errors.js';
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
    throw new Unreadable(
      (m) => m.badSyntax('JSON'),
      (error as { line?: number }).line,
      messageOf(error).replace(/\.? \(\d+:\d+\)$/, ''),
    );
  }
}
