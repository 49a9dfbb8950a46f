// The public `types`. Only programs that import it have the types in their bundles.
import { DefinitionError } from '../core/model/errors.js';
import * as factories from '../core/types/index.js';
import { asFactories, typeFactoryName } from '../core/types/param-type.js';
import * as files from '../system/files/path.js';

/** A type that has no settings refuses any after its `arity` arguments: they would have no effect. */
function withoutSettings<Factory extends (...args: never[]) => unknown>(
  factory: Factory,
  arity: number,
): Factory {
  const checked = (...args: unknown[]): unknown => {
    const [key] = typeof args[arity] === 'object' ? Object.keys(args[arity] ?? {}) : [];
    if (key === undefined) return factory(...(args as never[]));
    throw new DefinitionError(
      `types.${typeFactoryName(checked)}: unknown key '${key}'; it has no settings, so use a schema or types.custom`,
    );
  };
  return checked as unknown as Factory;
}

/** The built-in types of values. */
export const types: typeof factories & Pick<typeof files, 'file' | 'path'> = asFactories({
  ...factories,
  string: withoutSettings(factories.string, 0),
  boolean: withoutSettings(factories.boolean, 0),
  uuid: withoutSettings(factories.uuid, 0),
  url: withoutSettings(factories.url, 0),
  json: withoutSettings(factories.json, 1),
  regex: withoutSettings(factories.regex, 1),
  keyValue: withoutSettings(factories.keyValue, 1),
  file: files.file,
  path: files.path,
});
