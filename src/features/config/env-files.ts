// Files of environment variables, such as `.env`.
import type { Context } from '../../core/model/context.js';
import type { Env } from '../../core/model/io.js';
import type { ParamSpec } from '../../core/model/param.js';
import type {
  ParamState,
  Resolution,
  SourceInput,
  ValueSource,
} from '../../core/model/run-state.js';
import { readSources } from '../../core/resolve/sources/index.js';
import { excerpt } from '../../core/text/escape.js';
import { choosesProfile } from './extensions.js';
import { isOverridden, layersOf, logOf } from './layers.js';
import type { Opener } from './open.js';
import { readText, statOf } from './read.js';
import { pathFor } from './search.js';

interface Variable {
  readonly file: string;
  /** As dotenv reads it. */
  readonly value: string;
  /** The rest of its line, after the `=`. */
  readonly written: string;
}

/** In the style `NAME = #fff`, the space after the `=` does not make a comment. */
const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?([\w.-]+)(?:[ \t]+=[ \t]+(?=#\S)|[ \t]*[=:])(.*)/gm;
/** A line that means to set a variable, if only in another shell: `set NAME=1`, `NAME 1`, `NAME:1`. */
const ATTEMPT =
  /^[ \t]*(?:(?:export|set|setx|setenv|env|declare|-\w*)[ \t]+){0,3}["']?(?:\$(?:env:)?)?([\w.-]+)["']?(?:[=:+]|[ \t]+[^\s#])/gim;
const QUOTE = /^["'`\u2018-\u201e]/;
/** `${NAME`, or `$NAME` with its name captured. */
const REFERENCE = /(?<!\\)\$(?:\{[a-z_]|([a-z_]\w*))/gi;

const variablesOf = (param: ParamSpec): string[] =>
  [param, ...param.forms].flatMap(({ envvars = [] }) => envvars);

/** The run's source of variables, once it has some from files. */
export class FileVariables implements ValueSource {
  readonly tier = 'variables';
  private readonly added = new Map<string, Variable>();
  /** The file of each variable whose line dotenv passed over. */
  private readonly skipped = new Map<string, string>();
  /** How often one of them has been read from `ctx.env`. */
  lookups = 0;
  /** `ctx.cwd` before any of them could move it. */
  private readonly cwd: string;

  constructor(
    private readonly plain: ValueSource,
    private readonly ctx: Context,
  ) {
    const { surroundings } = ctx.session;
    const { realEnv } = surroundings;
    this.cwd = ctx.cwd;
    surroundings.env = new Proxy<Env>(
      { ...realEnv },
      {
        get: (own, name: string) => {
          if (this.added.has(name)) this.lookups++;
          // The real environment ignores case on Windows, and a copy does not.
          return Object.hasOwn(own, name) ? own[name] : realEnv[name];
        },
      },
    );
  }

  /** Refuses a value that may not be what its author meant, if nothing overrides it. */
  find(state: ParamState): readonly SourceInput[] | undefined {
    const { param } = state;
    const name = variablesOf(param).find((each) => this.ctx.env[each] || this.doubtAbout(each));
    const message = name && this.doubtAbout(name);
    if (!message) return this.plain.find(state);
    const occurrences = [{ param, words: [{ text: this.ctx.env[name] ?? '' }] }];
    const converted = { problems: [{ code: 'bad-config' as const, message, params: [param.key] }] };
    return [{ source: 'env', origin: this.originOf(name), occurrences, isFinal: true, converted }];
  }

  /** Whether `ctx.cwd`, or the value of one of these parameters, may depend on a variable from a file. */
  maySway(states: readonly ParamState[]): boolean {
    if (this.ctx.cwd !== this.cwd) return true;
    return states.some(({ param, inputs }) => {
      const isFromFile = (name: string): boolean =>
        this.added.has(name) && inputs[0]?.origin === this.originOf(name);
      return (
        Boolean(param.callback ?? param.default?.compute) || variablesOf(param).some(isFromFile)
      );
    });
  }

  originOf(name: string): string {
    return this.ctx.settings.messages.keyInFile(
      name,
      this.skipped.get(name) ?? this.added.get(name)?.file ?? '',
    );
  }

  /** Adds the variables of a file's text that are not set yet, and gives their names. */
  async add(text: string, file: string): Promise<Set<string>> {
    const { env, envFiles, isWindows } = this.ctx.session.surroundings;
    const { parse } = (await import('dotenv')).default;
    const lines = new Map(Array.from(text.matchAll(ASSIGNMENT), ([, key, rest]) => [key, rest]));
    // dotenv's other parser takes quadratic time over blank lines.
    const values = parse(text, { fast: true });
    const namesIn = (part: string): string[] =>
      Array.from(part.matchAll(ATTEMPT), ([, name = '']) => name);
    // A line within a quoted value is no attempt to set anything.
    const longValues = Object.values(values).filter((value) => value.includes('\n'));
    const quoted = new Set(longValues.flatMap(namesIn));
    for (const name of namesIn(text)) {
      const isSet =
        Object.hasOwn(values, name) || Boolean(this.added.get(name)?.value ?? env[name]);
      if (!isSet && !quoted.has(name)) this.skipped.set(name, file);
    }
    const names = new Set<string>();
    for (const [key, value] of Object.entries(values)) {
      // Windows ignores the case of a name, so there each also counts in capitals.
      for (const name of isWindows ? [key, key.toUpperCase()] : [key]) {
        if (this.added.get(name)?.value ?? env[name]) continue;
        Reflect.set(env, name, value);
        envFiles.set(name, file);
        this.added.set(name, { file, value, written: lines.get(key) ?? '' });
        names.add(name);
      }
    }
    return names;
  }

  /** Why a variable's value may not be what its author meant, if it may not. */
  private doubtAbout(name: string): string | undefined {
    const { env, settings } = this.ctx;
    const m = settings.messages;
    const origin = excerpt(this.originOf(name));
    if (this.skipped.has(name)) return m.unreadVariable(origin, name);
    const variable = this.added.get(name);
    if (!variable) return undefined;
    const { value, written } = variable;
    const [beforeHash = ''] = written.split('#', 1);
    const isUnquoted = beforeHash.trim() === value;
    if (isUnquoted && QUOTE.test(value)) return m.quoteInVariable(origin);
    if (isUnquoted && beforeHash !== written && !/\s$/.test(beforeHash)) {
      return m.hashInVariable(origin);
    }
    const references = /^\s*'/.test(written) ? [] : [...value.matchAll(REFERENCE)];
    return references.some(([, bare]) => bare === undefined || env[bare] !== undefined)
      ? m.dollarInVariable(origin)
      : undefined;
  }
}

/** Puts a {@link FileVariables} in the place of the run's source of variables, once. */
function fileVariablesOf(ctx: Context): FileVariables {
  const { sources } = ctx.session;
  const at = sources.findIndex(({ tier }) => tier === 'variables');
  const source = sources[at] as ValueSource;
  return (sources[at] = source instanceof FileVariables ? source : new FileVariables(source, ctx));
}

async function textOf(path: string, { resilient }: Context): Promise<string | undefined> {
  const stats = statOf(path);
  // `.env` is also a usual name for a folder: that of a Python environment. Tab waits for no pipe.
  if (!stats || (resilient ? !stats.isFile() : stats.isDirectory())) return undefined;
  return readText(path, stats);
}

/** Adds the variables of those files that exist. `option` is the `configOption`. */
export async function loadEnvFiles(
  files: readonly string[],
  option: ParamState,
  opener: Opener,
  { states }: Resolution,
): Promise<void> {
  const { ctx } = opener;
  // These two are asked again, so long as no file has been read by their present values.
  const isStillOpen = (state: ParamState): boolean =>
    state === option || (choosesProfile.of(state.param) === true && layersOf(ctx).length === 0);
  const closed = states.filter(
    (state) => state.status !== 'pending' && !isStillOpen(state) && !isOverridden(state),
  );
  for (const file of files) {
    const path = await pathFor(file, ctx);
    logOf(ctx).findings.set(file, 'absent');
    const text = await opener.attempt({ file, path }, () => textOf(path, ctx));
    if (text === undefined) continue;
    logOf(ctx).findings.set(file, 'read');
    const variables = fileVariablesOf(ctx);
    const names = await variables.add(text, file);
    for (const { param } of closed) {
      const name = variablesOf(param).find((each) => names.has(each) && ctx.env[each]);
      if (name === undefined) continue;
      const origin = excerpt(variables.originOf(name));
      opener.refuse(ctx.settings.messages.readTooLate(origin, param.label));
    }
  }
  await readSources([option]);
}
