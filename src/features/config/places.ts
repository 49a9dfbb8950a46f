// Where a program says that its config files may be.
import type { Context } from '../../core/model/context.js';
import { DefinitionError } from '../../core/model/errors.js';
import type { Awaitable } from '../../core/model/param-type.js';
import { checkConfig } from '../../core/support/check-config.js';

export type Format = 'json' | 'toml' | 'yaml';

export const EXTENSIONS: ReadonlyMap<string, Format> = new Map([
  ['.json', 'json'],
  ['.jsonc', 'json'],
  ['.toml', 'toml'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
]);

export interface SearchPlace {
  /** A path, from `ctx.cwd` or `~`. */
  readonly file: string;
  /** The dotted path to the program's part of a shared file. A file without it is passed over. */
  readonly key?: string | undefined;
  /** How to read it, whatever its name. */
  readonly format?: Format | undefined;
}

/** A path, or a file with the key and format to read it by. */
export type ConfigPlace = string | SearchPlace;

export type Places = ConfigPlace | readonly ConfigPlace[];

export type Search = Places | ((ctx: Context) => Awaitable<Places | undefined>);

const PLACE_KEYS = { file: 'string', key: 'string', format: ['json', 'toml', 'yaml'] };

/** Checks places that a program gave. */
export function placesIn(given: Places | undefined): SearchPlace[] {
  return [given ?? []].flat().map((place) => {
    if (typeof place === 'string') return { file: place };
    checkConfig('configOption: a place to search', place, PLACE_KEYS, ['file']);
    return place;
  });
}

/** What a description says of a search. Of functions, only `standardPlaces` can be told without a run. */
export function describeSearch(search: Search): string[] {
  const places = typeof search === 'function' ? (search as { places?: Places }).places : search;
  return placesIn(places).map(({ file, key }) => (key ? `${file}#${key}` : file));
}

function userFolder(ctx: Pick<Context, 'env'> & Partial<Context>): string {
  // A folder's `.env` must not hide the user's own files.
  const env = ctx.session?.surroundings.realEnv ?? ctx.env;
  const isWindows = process.platform === 'win32';
  // The XDG specification says to ignore a relative path.
  const absolute = (path: string | undefined): string | undefined =>
    path && (isWindows ? /^([a-z]:)?[/\\]/i : /^\//).test(path)
      ? path.replace(/[/\\]$/, '')
      : undefined;
  const home = absolute(isWindows ? env.USERPROFILE : env.HOME) ?? '~';
  const appData = isWindows ? absolute(env.APPDATA) : undefined;
  return absolute(env.XDG_CONFIG_HOME) ?? appData ?? `${home}/.config`;
}

/** A `search` function for the usual files of a project, strongest first, and then of the user. */
export function standardPlaces(name: string): (ctx: Pick<Context, 'env'>) => ConfigPlace[] {
  if (typeof name !== 'string' || name === '') {
    throw new DefinitionError("standardPlaces needs the program's name");
  }
  const inEachFormat = (stem: string): string[] => [...EXTENSIONS.keys()].map((end) => stem + end);
  const placesWith = (folder: string): ConfigPlace[] => [
    ...inEachFormat(`${name}.config`),
    `.${name}rc`,
    ...inEachFormat(`.${name}rc`),
    ...inEachFormat(`.config/${name}`),
    { file: 'package.json', key: name },
    ...inEachFormat(`${folder}/${name}/config`),
  ];
  return Object.assign((ctx: Pick<Context, 'env'>) => placesWith(userFolder(ctx)), {
    places: placesWith('~/.config'),
  });
}
