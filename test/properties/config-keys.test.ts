// A config key that names an option of this run is used, or is overridden by a stronger source, or
// is an error. Each key has a value of its own, so the handlers' values show which were used.
import { command, group, mutuallyExclusive, type UsageError } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { invoke } from 'clovehitch/testing';
import fc from 'fast-check';
import { folderWith, writeFiles } from '../support/files.js';

const SEED = Number(process.env.SEED ?? 3);
const FILES = ['strong.json', 'weak.yaml'];

interface Option {
  readonly name: string;
  readonly shape: 'plain' | 'alias' | 'dotted' | 'family' | 'offSide' | 'list';
  readonly global: boolean;
  readonly eager: boolean;
  readonly prompt: boolean;
  rival?: Option;
}

interface Node {
  readonly name: string;
  readonly options: Option[];
  readonly children: Node[];
  readonly routing: 'plain' | 'chain' | 'namedDefault' | 'unnamedDefault';
  readonly parent: Node | undefined;
}

const isUnnamed = (node: Node) =>
  node.parent?.routing === 'unnamedDefault' && node.parent.children[0] === node;
const pathTo = (node?: Node): Node[] => (node ? [...pathTo(node.parent), node] : []);
const keyOf = ({ name, shape }: Option) => (shape === 'dotted' ? `${name}.x` : name);

class Scenario {
  readonly values: Record<string, unknown> = {};
  /** The options that the line or a variable gives. */
  readonly given = new Set<Option>();
  readonly env: Record<string, string> = {};
  readonly argv: string[] = [];
  readonly line: Node[] = [];
  readonly root: Node;
  /** The command that has the `configOption`. */
  readonly top: Node;
  private count = 0;

  constructor(private readonly below: (limit: number) => number) {
    this.root = this.node(undefined);
    this.walk(this.root);
    this.top = this.chance(4) ? this.pick(this.line) : this.root;
  }

  chance = (oneIn: number) => this.below(oneIn) === oneIn - 1;
  pick = <T>(items: readonly T[]): T => items[this.below(items.length)];

  private node(parent: Node | undefined): Node {
    const options: Option[] = Array.from({ length: 1 + this.below(3) }, () => {
      const shape = this.pick(['plain', 'alias', 'dotted', 'family', 'offSide', 'list'] as const);
      const prompt = shape === 'plain' && this.chance(2);
      return {
        name: `o${this.count++}`,
        shape,
        global: this.chance(2),
        eager: this.chance(5),
        prompt,
      };
    });
    if (options.length > 1 && this.chance(3)) {
      [options[0].rival, options[1].rival] = [options[1], options[0]];
    }
    const routing = this.pick([
      'plain',
      'chain',
      'chain',
      'namedDefault',
      'unnamedDefault',
    ] as const);
    const node: Node = { name: `c${this.count++}`, options, children: [], routing, parent };
    const isGroup = !parent || (!parent.parent && parent.routing !== 'chain' && this.chance(3));
    if (isGroup) node.children.push(this.node(node), this.node(node));
    return node;
  }

  private walk(node: Node): void {
    this.line.push(node);
    const typed = node.options.filter((option) => {
      if (this.given.has(option.rival) || !this.chance(4)) return false;
      this.given.add(option);
      if (this.chance(2)) return true;
      this.env[option.name] = option.shape === 'family' ? 'x=given' : 'given';
      return false;
    });
    this.argv.push(
      ...typed.map(
        ({ name, shape }) =>
          `--${name}${shape === 'family' || shape === 'dotted' ? '.x' : ''}=given`,
      ),
    );
    if (node.children.length === 0) return;
    const next = node.routing === 'chain' ? node.children : [this.pick(node.children)];
    for (const child of next) {
      const isDefault = node.routing.endsWith('Default') && child === node.children[0];
      if (!isUnnamed(child) && !(isDefault && this.chance(2))) this.argv.push(child.name);
      this.walk(child);
    }
  }

  build(node: Node) {
    const children = node.children.map((child) => this.build(child));
    const defaults = { namedDefault: node.children[0]?.name, unnamedDefault: children[0] };
    const config = { chain: node.routing === 'chain', defaultCommand: defaults[node.routing] };
    const made = children.length > 0 ? group(node.name, config) : command(node.name);
    const configAt = node === this.top ? this.below(node.options.length) : -1;
    node.options.forEach(({ name, shape, global, eager, prompt }, index) => {
      if (index === configAt) made.use(configOption('--config', { search: FILES }));
      const ends = {
        alias: `, --also-${name}`,
        dotted: '.x',
        family: '.*',
        offSide: `/--no-${name}`,
      };
      const more = { offSide: { offValue: false }, list: { multiple: true, accumulate: true } };
      made.option(`--${name}${ends[shape] ?? ''}`, {
        global,
        eager,
        envvar: name,
        ...(prompt && { prompt }),
        ...more[shape],
      });
    });
    if (node.options[0].rival) {
      made.constraint(mutuallyExclusive, node.options.slice(0, 2).map(keyOf));
    }
    for (const child of children.slice(node.routing === 'unnamedDefault' ? 1 : 0)) {
      made.addCommand(child);
    }
    return made.action((values) => void Object.assign(this.values, values));
  }

  /** Keys in the tables of the commands on the line, for options that those commands have. */
  keys() {
    const visible = (node: Node) =>
      pathTo(node).flatMap((each) => each.options.filter(({ global }) => global || each === node));
    const keys = this.line
      .filter((node) => pathTo(node).includes(this.top))
      .flatMap((node) =>
        FILES.flatMap((file) =>
          visible(node)
            .filter(() => this.chance(3))
            .map((option) => {
              const { name, shape } = option;
              const table = pathTo(node)
                .slice(pathTo(this.top).length)
                .filter((each) => !isUnnamed(each))
                .map((each) => each.name);
              const ways = {
                alias: [[name], [`also_${name}`]],
                dotted: [[name, 'x'], [`${name}.x`]],
                family: [[name, 'x']],
                offSide: [[name], [`no-${name}`]],
              };
              const path: string[] = [...table, ...this.pick<string[]>(ways[shape] ?? [[name]])];
              const isOff = path.at(-1).startsWith('no-');
              const shown = (shape === 'family' ? path.slice(0, -1) : path).join('.');
              return {
                option,
                file,
                table,
                path,
                written: isOff || `v${this.count++}.`,
                name: `${shown} in ${file}`,
              };
            }),
        ),
      );
    return [...new Map(keys.map((key) => [JSON.stringify([key.file, key.path]), key])).values()];
  }
}

function textOf(keys: { path: string[]; written: unknown }[]): string {
  const data = {};
  for (const { path, written } of keys) {
    path.slice(0, -1).reduce((table, name) => (table[name] ??= {}), data)[path.at(-1)] = written;
  }
  return JSON.stringify(data);
}

test('a key is used, is overridden, or is an error', async () => {
  const cwd = folderWith();
  const seen = { used: 0, overridden: 0, refused: 0 };
  const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat(599))), async (numbers) => {
    const scenario = new Scenario((limit) => numbers.next().value % limit);
    const keys = scenario.keys();
    writeFiles(
      cwd,
      Object.fromEntries(
        FILES.map((name) => [name, textOf(keys.filter(({ file }) => file === name))]),
      ),
    );
    const { argv, env, given } = scenario;
    const { error, stderr } = await invoke(scenario.build(scenario.root), argv, {
      cwd,
      env,
      input: 'answer\n'.repeat(20),
    });
    if (error) {
      // The files may set both members of a rule. Any other refusal names a key that is at fault.
      for (const { code, message } of (error as UsageError).problems) {
        if (code === 'constraint') continue;
        expect(message).toMatch(/cannot be used|differ, but|would hold for|are the same key/);
        const named = keys.filter(
          ({ path, name }) => message.includes(name) || message.includes(`${path.join('.')} `),
        );
        expect(named.length).toBeGreaterThan(0);
        seen.refused++;
      }
      return;
    }
    expect(stderr).not.toContain('warning');

    for (const key of keys) {
      const { option, file, table, written } = key;
      const value = scenario.values[keyOf(option)];
      const isDeeper = (other) =>
        other.table.length > table.length && table.every((name, at) => other.table[at] === name);
      const hasStronger = (wanted) =>
        keys.some(
          (other) =>
            other.option === wanted &&
            (other.file === file ? isDeeper(other) : other.file === FILES[0]),
        );
      const isOverridden =
        given.has(option.rival) ||
        hasStronger(option.rival) ||
        (option.shape !== 'list' && (given.has(option) || hasStronger(option)));
      if (
        written === true ? value === false : JSON.stringify(value ?? '').includes(String(written))
      ) {
        seen.used++;
      } else {
        expect([key.name, isOverridden]).toEqual([key.name, true]);
        seen.overridden++;
      }
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 400) });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});
