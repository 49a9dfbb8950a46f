import { defineState, option, types, type GlobalBuilder, type State } from 'clovehitch';
import type { Tracker } from './tracker.js';

export interface Globals {
  repo: string;
  token: string | undefined;
}

export const globals: GlobalBuilder<Globals> = option('-R, --repo <FILE>', {
  type: types.path({ file: true }),
  default: 'issues.json',
  envvar: 'FORGE_REPO',
  global: true,
  help: 'Where the issues are kept.',
}).option('--token', {
  secret: true,
  envvar: 'FORGE_TOKEN',
  global: true,
  help: 'Your access token.',
});

/** Set by the sign-in middleware, for the commands inside it. */
export const tracker: State<Tracker> = defineState('tracker');
