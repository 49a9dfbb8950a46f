// What the start-up benchmarks run: a program from programs/, its words, and what it must print.
import { node } from './measure.js';

export const LIBRARIES = (
  process.env.LIBRARIES ?? 'clovehitch,commander,cac,stricli,yargs,optique,oclif'
).split(',');

const GREETING = 'Hello, Ada! x3 loud';

export const SMALL = {
  program: 'small',
  words: ['Ada', '--count', '3', '--loud'],
  prints: GREETING,
};
export const REALISTIC = {
  program: 'realistic',
  words: ['site', '--port', '8080', '--config', 'programs/serve.toml'],
  prints: 'Serving site on 8080 for ada@example.org',
};
export const SCENES = {
  'small program': SMALL,
  'with a cluster': { ...SMALL, words: ['Ada', '-lj', '--count', '3'] },
  '`--help`': { ...SMALL, words: ['--help'], prints: 'How many times.' },
  '500 × 20': { program: 'large', words: ['cmd250', '--opt7', 'x'], prints: 'cmd250 x' },
  'zod and TOML': REALISTIC,
};

/** One `console.log`, as an ES module like the programs. */
export const BARE_NODE = 'programs/node.js';

export const sourceOf = (library, { program }) => `programs/${library}/${program}.js`;

/** A job that gives the time of one run of `script`. */
export const timed =
  (script, { words, prints }, env) =>
  () =>
    node([script, ...words], prints, env).ms;
