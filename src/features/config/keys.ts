// The names that options go by in one table of a config file. The reader and `toConfigSchema` both
// ask here, so these rules work on plain data.
import { keyMatcher, plainKey } from '../../core/compile/key-names.js';
import type { Param } from '../../core/model/param.js';

export interface Keyed extends Pick<Param, 'key' | 'kind' | 'label'> {
  readonly forms: readonly { readonly text: string; readonly value?: unknown }[];
}

/** Whether it is declared as `--env.*`. */
export const isFamily = ({ forms }: Pick<Keyed, 'forms'>): boolean =>
  forms.some(({ text }) => text.endsWith('.*'));

/** What a key names. */
export interface Named<P extends Keyed> {
  readonly param: P;
  /** The off side or the feature switch that it spells. Its value says whether that is typed. */
  readonly form?: P['forms'][number] | undefined;
  readonly member?: string | undefined;
}

/** A name with each part between its dots in kebab case. */
export const dottedKey = (name: string): string =>
  name
    .split('.')
    .map((part) => plainKey(part))
    .join('.');

/** Every name of a parameter: its key and its long spellings. A family's are without their `.*`. */
export function namesOf<P extends Keyed>(param: P): { name: string; form?: Named<P>['form'] }[] {
  const spelled = param.forms
    .filter(({ text }) => text.startsWith('--'))
    .map((form) => ({
      name: form.text.slice(2).replace(/\.\*$/, ''),
      form: param.kind === 'switch' || form.value === false ? form : undefined,
    }));
  return [{ name: param.key }, ...spelled];
}

export class KeyTable<P extends Keyed> {
  private readonly match: (name: string) => readonly P[];
  private readonly aliases = new Map<string, Named<P>>();
  private readonly dotted = new Map<string, Named<P>>();
  private readonly families = new Map<string, P>();
  /** The names of the tables that feed dotted options and families. */
  private readonly prefixes = new Set<string>();
  private mostParts = 0;

  /** `chooser` is the `profileOption`, which also goes by `profile` unless another option does. */
  constructor(
    readonly params: readonly P[],
    chooser?: P,
  ) {
    this.match = keyMatcher(params.filter((param) => !isFamily(param)));
    for (const param of params) {
      for (const { name, form } of namesOf(param)) this.add(name, { param, form });
    }
    if (chooser) this.add('profile', { param: chooser });
  }

  private add(name: string, named: Named<P>): void {
    const parts = dottedKey(name).split('.');
    this.mostParts = Math.max(this.mostParts, parts.length);
    for (let count = 1; count < parts.length; count++) {
      this.prefixes.add(parts.slice(0, count).join('.'));
    }
    if (isFamily(named.param)) {
      this.families.set(parts.join('.'), named.param);
    } else {
      if (!this.aliases.has(plainKey(name))) this.aliases.set(plainKey(name), named);
      if (!this.dotted.has(parts.join('.'))) this.dotted.set(parts.join('.'), named);
    }
  }

  /** The option that a key names. `isNested`: the name is the path through a table, as `db.host`. */
  option(name: string, isNested = false): Named<P> | undefined {
    if (name.startsWith('_')) return undefined;
    if (isNested) return this.dotted.get(dottedKey(name));
    const matches = this.match(name);
    const param = matches.find(({ key }) => key === plainKey(name)) ?? matches.at(-1);
    if (!param) return this.aliases.get(plainKey(name));
    // A flag that shows only its off side has that as its label.
    const own = namesOf(param).find((each) => plainKey(each.name) === plainKey(name));
    return { param, form: own?.form };
  }

  /** The family that a name belongs to, with the member if the name goes on to one. */
  family(name: string): Named<P> | undefined {
    if (this.families.size === 0) return undefined;
    const parts = name.split('.');
    for (let count = Math.min(parts.length, this.mostParts); count > 0; count--) {
      const param = this.families.get(dottedKey(parts.slice(0, count).join('.')));
      const member = count < parts.length ? parts.slice(count).join('.') : undefined;
      if (param) return { param, member };
    }
    return undefined;
  }

  /** Whether dotted options or families have names that go on from this one. */
  leadsOn(name: string): boolean {
    return this.prefixes.size > 0 && this.prefixes.has(dottedKey(name));
  }
}

/** The names of the tables that may lead to a subcommand: `remote` and `remote add`. */
export function tableNamesOf(command: string): string[] {
  const words = command.split(' ');
  return words.map((_, index) => plainKey(words.slice(0, index + 1).join(' ')));
}
