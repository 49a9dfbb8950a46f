import { decode, encode } from '@jridgewell/sourcemap-codec';
import { transform } from 'esbuild';
import { parseAst } from 'rolldown/parseAst';
import { LAZY_PATTERNS } from './bundle.js';
import { longNames } from './short-names.js';
import { edited } from './source-maps.js';
import { isFunction, walk } from './syntax.js';

/** The identifier that a function is known by, if it has one. */
function nameOf(node, parent) {
  const name = parent.id ?? node.id ?? parent.key;
  return name?.type === 'Identifier' ? name : undefined;
}

/**
 * Node names a stack frame by what the map says at the function's first character. esbuild puts
 * the name at the identifier instead, so this copies it to where Node looks.
 */
function withFunctionNames({ code, map: json }) {
  const map = JSON.parse(json);
  const lines = decode(map.mappings);
  const starts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  const segmentAt = (offset) => {
    const line = starts.findLastIndex((start) => start <= offset);
    return lines[line]?.find(([column]) => column === offset - starts[line]);
  };

  walk(parseAst(code), (node, parent) => {
    const name = isFunction(node) && nameOf(node, parent);
    const isMethod = parent?.type === 'MethodDefinition' || parent?.method;
    const start = name && segmentAt(isMethod ? parent.start : node.start);
    if (!start) return;
    const original = map.names[segmentAt(name.start)?.[4]] ?? longNames.get(name.name) ?? name.name;
    // rolldown numbers the names that two modules share.
    start[4] = map.names.push(original.replace(/\$\d+$/, '')) - 1;
  });
  return { code, map: JSON.stringify({ ...map, mappings: encode(lines) }) };
}

/** Parsing goes by the byte. Lines stay short, because Node prints the one that threw. */
export async function minified(file) {
  const result = await transform(file.code, {
    minify: true,
    lineLimit: 160,
    supported: LAZY_PATTERNS,
    sourcemap: true,
    sourcesContent: false,
  });
  return edited(file, withFunctionNames(result));
}
