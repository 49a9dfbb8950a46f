// `node scripts/short-names.js [--check]`, after a build: keeps the list of the property names that
// the build shortens. Run it when `--check` fails, or to win back bytes after a large change.
import { writeFileSync } from 'node:fs';
import { LIST, listed } from './build/short-names.js';
import { internalNames } from './names/internal.js';

/** A name that saves fewer bytes than this is not worth keeping track of. */
const WORTHWHILE = 10;

const { barred, uses } = internalNames();
const exposed = listed.filter((name) => barred.has(name));

if (process.argv.includes('--check')) {
  if (exposed.length > 0) {
    console.error(`These cannot be shortened any more: ${exposed.join(', ')}.`);
    console.error('Run `node scripts/short-names.js`, and build again.');
    process.exitCode = 1;
  }
} else {
  const saving = (name) => uses.get(name) * (name.length - 2);
  const added = [...uses.keys()]
    .filter((name) => !listed.includes(name) && saving(name) >= WORTHWHILE)
    .sort((a, b) => uses.get(b) - uses.get(a));
  // A name keeps its place, and so its short form, so that two copies of the library still agree.
  const kept = listed.map((name) => (barred.has(name) ? null : name));
  writeFileSync(LIST, `${JSON.stringify([...kept, ...added], undefined, 2)}\n`);
  console.log(`Added ${added.length}, and removed ${exposed.length}. ${exposed.join(' ')}`);
}
