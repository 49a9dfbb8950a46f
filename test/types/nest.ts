import { command, nest } from 'clovehitch';
import { is } from './is.js';

command('x')
  .option('--db.host')
  .option('--db.pool.max', { default: 4 })
  .flag('--v')
  .action((values) => {
    is<{ v: boolean; db: { host: string | undefined; pool: { max: number } } }>()(nest(values));
  });

declare const partial: { 'a.b'?: number; 'c.d'?: number; 'c.e': string };
is<{ a?: { b?: number }; c: { d?: number; e: string } }>()(nest(partial));

declare const either: { 'a.kind': 'n'; 'a.n': number } | { 'a.kind': 's' };
is<{ a: { kind: 'n'; n: number } } | { a: { kind: 's' } }>()(nest(either));

declare const members: Record<string, string>;
// @ts-expect-error -- any member may have nested
nest(members).a satisfies string | undefined;

// @ts-expect-error -- `a` cannot be both a number and an object
nest({ a: 1, 'a.b': 2 });
// @ts-expect-error -- nor can `a.b`
nest({ 'a.b': 1, 'a.b.c': 2 });
