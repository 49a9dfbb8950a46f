// Bundler plugins that shorten start-up. docs/performance.md says where its milliseconds go.
import { basename } from 'node:path';

/** As an ES module, picocolors needs no wrapper, and builds no second set of styles for its own detection. */
export const leanPicocolors = {
  name: 'lean-picocolors',
  transform(code, id) {
    if (basename(id) !== 'picocolors.js') return undefined;
    const [definitions] = /^let formatter[^]*?(?=^module\.exports)/m.exec(code);
    return `${definitions}export default { createColors };`;
  },
};

/** V8 scans a file faster when all of it is ASCII. */
export const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_, files) {
    const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files))
      file.code = file.code.replace(/[\u0080-\uffff]/g, escape);
  },
};

/** `a as b,c` as `[['a', 'b'], ['c', 'c']]`. */
const pairsIn = (list) =>
  list.split(',').map((each) => [each.split(' as ')[0], each.split(' as ').at(-1)]);

/**
 * The bundler makes `index.js` re-export a chunk that also exports what the other chunks need. Node
 * would load two files in turn, and V8 would search that long list for each name that it compiles.
 * This makes them one file, which exports the public names alone and keeps the rest behind a symbol.
 */
export const coreInIndex = {
  name: 'core-in-index',
  generateBundle(_, files) {
    const { 'index.js': index, '_core.js': core } = files;
    const [, body, list] = /^([^]*)export\{([^}]*)\};\s*$/.exec(core.code);
    const locals = new Map(pairsIn(list).map(([local, name]) => [name, local]));
    const exported = pairsIn(/^export\{([^}]*)\}from/.exec(index.code)[1]).map(([name, as]) => [
      locals.get(name),
      as,
    ]);
    const [holder] = exported.find(([, as]) => as === 'command');
    const key = "Symbol.for('clovehitch.core')";
    const rest = `()=>({${[...locals].map((pair) => pair.join(':'))}})`;
    index.code = `${body}Object.defineProperty(${holder},${key},{value:${rest}});export{${exported.map((pair) => pair.join(' as '))}};`;
    delete files['_core.js'];
    for (const file of Object.values(files)) {
      file.code = file.code.replace(
        /import(?:\{([^}]*)\}from)?"\.\/_core\.js";/,
        (_, names) =>
          `import{command as $core}from"./index.js";const{${names ? pairsIn(names).map((pair) => pair.join(':')) : ''}}=$core[${key}]();`,
      );
      if (file.code.includes('_core.js'))
        throw new Error(`${file.fileName} still refers to the core chunk`);
    }
  },
};
