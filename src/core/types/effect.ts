import { DefinitionError } from '../model/errors.js';
import type { StandardSchema } from './standard-schema.js';

/** A schema of Effect's, which becomes a Standard Schema only through a function of that library. */
export interface EffectSchema<Output = unknown> {
  readonly ast: object;
  readonly Type: Output;
}

type Adapter = ((schema: unknown) => StandardSchema) | undefined;

/** Uses the program's own copy of Effect, found in a way that bundlers do not follow. */
export function fromEffect(schema: unknown): StandardSchema {
  // eslint-disable-next-line no-restricted-globals -- a type is made before there is a run
  const host = process;
  try {
    const { createRequire } = host.getBuiltinModule('node:module');
    // `resolve` follows the link by which an installed program is started.
    const script = createRequire(host.execPath).resolve(host.argv[1] ?? '');
    const adapters = createRequire(script)('effect/Schema') as Record<string, Adapter>;
    const standard = (adapters.toStandardSchemaV1 ?? adapters.standardSchemaV1)?.(schema);
    if (standard) return adapters.toStandardJSONSchemaV1?.(standard) ?? standard;
  } catch {
    // It is bundled, or this Node cannot require an ES module.
  }
  throw new DefinitionError('wrap this Effect schema in Schema.toStandardSchemaV1(…)');
}
