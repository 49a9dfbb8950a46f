import { onDemand } from '../model/on-demand.js';
import type * as Help from './index.js';

/** Most runs show no help, so all but the formatter's outline waits until one does. */
export const withHelp: <T>(use: (help: typeof Help) => T) => T | Promise<Awaited<T>> = onDemand(
  () => import('./index.js'),
);
