// The key `extends`: each layer is followed by those of the files that it names.
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { isList } from '../../core/shape/data.js';
import type { FileName, Layer } from './layers.js';
import { Unreadable } from './limits.js';
import type { Opener } from './open.js';
import { statOf } from './read.js';
import { isFromHome, pathFor } from './search.js';
import { reservedValue } from './tables.js';

const LONGEST_CHAIN = 100;

/** What a layer extends, strongest first. */
function namesIn(layer: Layer): string[] {
  const value = reservedValue(layer, 'extends') ?? [];
  const names = isList(value) ? value : [value];
  if (names.every((name): name is string => typeof name === 'string' && name !== '')) {
    return names.toReversed();
  }
  throw new Unreadable((m) => m.badValue(`${layer.prefix}extends`, m.expectedExtends));
}

/** The main file of a package, or a file in one. Nothing of the package runs. */
function inPackage(name: string, from: string): string | undefined {
  try {
    const path = createRequire(from).resolve(name);
    // A module of Node's own resolves to its name.
    return isAbsolute(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** A name is a path, unless there is no such file and it is a package. */
async function locate(name: string, via: Layer, { ctx }: Opener): Promise<FileName> {
  const path = await pathFor(name, ctx, dirname(via.path));
  const isWhole = isAbsolute(name) || isFromHome(name);
  const own = { file: isWhole ? name : join(dirname(via.file), name), path, via };
  if (isWhole || /^\.\.?([/\\]|$)/.test(name) || statOf(path)?.isFile()) return own;
  const found = inPackage(name, via.path);
  return found ? { file: relative(ctx.cwd, found), path: found, via } : { ...own, file: name };
}

function chainOf(layer: Layer | undefined): Layer[] {
  return layer ? [layer, ...chainOf(layer.via)] : [];
}

/** The layer of a file that `via` extends, unless that is code which is not to run now. */
async function openBase(file: FileName, via: Layer, opener: Opener): Promise<Layer | undefined> {
  const key = `${via.prefix}extends`;
  const chain = chainOf(via);
  if (chain.length >= LONGEST_CHAIN) {
    throw new Unreadable((m) => m.extendsTooFar(key, LONGEST_CHAIN));
  }
  // A pipe or a device could keep the run waiting, and the user did not name it.
  const stats = statOf(file.path);
  if (!stats?.isFile()) {
    throw new Unreadable((m) => (stats?.isDirectory() ? m.isDirectory : m.extendsNothing(key)));
  }
  // A shared file may be laid out as a named one is, or be all the program's.
  const { keys, format } = opener.likePlace(file.path);
  const layer = await opener.open({
    ...file,
    keys: opener.rules.key ? [opener.rules.key, ...keys] : keys,
    format,
    isUntrusted: via.isUntrusted,
    isRequired: true,
  });
  if (typeof layer === 'string') return undefined;
  if (chain.some(({ id }) => id === layer.id)) throw new Unreadable((m) => m.extendsItself(key));
  return layer;
}

export async function withBases(layers: readonly Layer[], opener: Opener): Promise<Layer[]> {
  const all = new Map<string, Layer>();
  const add = async (layer: Layer): Promise<void> => {
    if (all.has(layer.id)) return;
    all.set(layer.id, layer);
    for (const name of (await opener.attempt(layer, () => namesIn(layer))) ?? []) {
      const file = await opener.attempt(layer, () => locate(name, layer, opener));
      const base = file && (await opener.attempt(file, () => openBase(file, layer, opener)));
      if (base) await add(base);
    }
  };
  for (const layer of layers) await add(layer);
  return [...all.values()];
}
