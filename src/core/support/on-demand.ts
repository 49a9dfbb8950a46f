/**
 * Uses a module that is loaded the first time it is needed. Only that first use has to wait,
 * which matters where one may be made for each word of a long line.
 */
export function onDemand<Module>(
  load: () => Promise<Module>,
): <T>(use: (module: Module) => T) => T | Promise<Awaited<T>> {
  let loaded: Module | undefined;
  return <T>(use: (module: Module) => T) =>
    loaded ? use(loaded) : (load().then((module) => use((loaded = module))) as Promise<Awaited<T>>);
}
