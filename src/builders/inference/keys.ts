// The key of a parameter, worked out from its declaration as `compile/declaration.ts` does.

type Trim<S extends string> = S extends ` ${infer Rest}` | `${infer Rest} ` ? Trim<Rest> : S;

export type Camel<S extends string> = S extends `${'-' | '_'}${infer Rest}`
  ? Camel<Rest>
  : S extends `${infer Head}-${infer Tail}`
    ? `${Camel<Head>}${Capitalize<Camel<Tail>>}`
    : S extends `${infer Head}_${infer Tail}`
      ? `${Head}${Capitalize<Camel<Tail>>}`
      : S;

type Split<S extends string> = S extends `${infer Head},${infer Tail}`
  ? [Trim<Head>, ...Split<Tail>]
  : [Trim<S>];

type WithoutMetavar<Decl extends string> = Decl extends `${infer Names}<${string}` ? Names : Decl;

/** `[on]`, or `[on, off]`. */
type Sides<S extends string> = S extends `${infer On};${infer Off}`
  ? [On, Off]
  : S extends `/${string}` | `${string},/${string}` | `${string}, /${string}`
    ? [S]
    : S extends `${infer On}/${infer Off}`
      ? [On, Off]
      : [S];

// prettier-ignore
type Prefix = '-' | '+' | '/' | '@' | ':' | '!' | '#' | '%' | '&' | '*' | '.' | '?' | '^' | '~' | '|' | '\\';

type BareWord<Word> = Word extends `${Prefix}${string}` ? never : Word;

type FirstLong<Words> = Words extends [infer Word, ...infer Rest]
  ? Word extends `--${infer Name}`
    ? Name
    : FirstLong<Rest>
  : never;

type FirstShort<Words> = Words extends [`${string}${infer Name}`, ...unknown[]] ? Name : never;

type Else<A, B> = [A] extends [never] ? B : A;

type NameIn<Parts extends string[]> = Else<
  BareWord<Split<Parts[number]>[number]>,
  Else<FirstLong<Split<Parts[0] & string>>, FirstShort<Split<Parts[0] & string>>>
>;

type WithoutStar<Name> = Name extends `${infer Stem}.*` ? Stem : Name;

/** `config.name`, else `Fallback` in camel case. */
export type Named<Fallback, Config> = Config extends { readonly name: infer Name extends string }
  ? Name
  : Camel<Fallback & string>;

export type KeyOf<Decl extends string, Config> = Named<
  string extends Decl ? string : WithoutStar<NameIn<Sides<WithoutMetavar<Decl>>>>,
  Config
>;

/** Whether a declaration has an off side. */
export type HasSides<Decl extends string> =
  Sides<WithoutMetavar<Decl>> extends [string, string] ? true : false;

/** Whether a declaration is that of a family: `--env.*`. */
export type IsFamily<Decl extends string> =
  WithoutMetavar<Decl> extends `${string}.*${string}` ? true : false;
