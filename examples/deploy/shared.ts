import { choice, defineState, type GlobalBuilder, type State } from 'clovehitch';
import type { Releases } from './releases.js';

interface Globals {
  env: 'staging' | 'production';
  dryRun: boolean;
}

/** The group declares these. A subcommand in another file uses them too, to gain their types. */
export const globals: GlobalBuilder<Globals> = choice('-e, --env', ['staging', 'production'], {
  global: true,
  help: 'Where to act.',
}).flag('-n, --dry-run', {
  global: true,
  help: 'Change nothing.',
});

export const releases: State<Releases> = defineState('releases');
