// Which code files may run. An `envFile` comes with the folder, so its variables must not choose
// one, by any route. Rather than list the routes, the choice is made again without those variables,
// and only a file that it could have reached is run.
import { resolve } from 'node:path';
import type { Context } from '../../core/model/context.js';
import type { Env } from '../../core/model/io.js';
import type { ParamState, Resolution } from '../../core/model/run-state.js';
import type { Session } from '../../core/model/session.js';
import { textsIn } from '../../core/resolve/conversion.js';
import type { Permission } from './open.js';
import type { Search } from './places.js';
import { laddersFor, pathFor } from './search.js';

interface Untouched {
  readonly env: Env;
  readonly cwd: string;
}

const untouched = new WeakMap<Session, Untouched>();

/** Remembers the variables and the folder, unless an `envFile` has been read already. */
export function noteSurroundings({ session, env, cwd }: Context): void {
  if (session.surroundings.envFiles.size === 0) untouched.set(session, { env, cwd });
}

/**
 * Whether a value that is already settled may come from an earlier `configOption`'s `envFile`.
 * A `search` function can see such a value, and it cannot be taken back.
 */
export function hasSwayedValues({ session, states }: Resolution): boolean {
  const { envFiles } = session.surroundings;
  const maySway = ({ param, status }: ParamState): boolean =>
    status !== 'pending' &&
    !param.load &&
    (Boolean(param.callback ?? param.default?.compute) ||
      [param, ...param.forms].some(({ envvars }) => envvars?.some((name) => envFiles.has(name))));
  return envFiles.size > 0 && states.some(maySway);
}

/** The file that an option names when only the line and the real variables count. */
function namedIn(state: ParamState, env: Env): string | undefined {
  if (state.typed) return textsIn(state.typed).at(-1);
  return state.param.envvars.map((name) => env[name]).find(Boolean);
}

/** Says which code files may run, for an option that allows code. */
export async function permissionFor(
  state: ParamState,
  search: Search,
  goesUp: boolean,
): Promise<Permission> {
  const { ctx } = state.level;
  const { surroundings } = ctx.session;
  const original = untouched.get(ctx.session);
  if (surroundings.envFiles.size === 0 || ctx.resilient) return () => 'allowed';
  const { env, cwd } = surroundings;
  let paths: string[] = [];
  try {
    if (original) {
      Object.assign(surroundings, { ...original, cwd: resolve(original.cwd) });
      const named = namedIn(state, original.env);
      paths = named
        ? [await pathFor(named, ctx)]
        : (await laddersFor(search, goesUp, ctx)).flat().map(({ path }) => path);
    }
  } catch {
    // A search that cannot do without those variables chooses nothing without them.
  } finally {
    Object.assign(surroundings, { env, cwd: resolve(cwd) });
  }
  return (path) => (paths.includes(path) ? 'allowed' : 'chosenByEnvFile');
}
