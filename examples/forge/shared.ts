import { defineState, option, types } from 'clovehitch';
import type { Tracker } from './tracker.js';

export const globals = option('-R, --repo <FILE>', {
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
export const tracker = defineState<Tracker>('tracker');
