// A program that uses only what 0.1 had, above all what its descriptions did not record.
// fixtures/description-0.1-settings.json is what 0.1 made of it, so neither may change.
import { command, group, mutuallyExclusive, types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { schemaOptions, z } from 'clovehitch/zod';

const go = () => undefined;

const lenient = command('lenient', {
  settings: {
    allowBacktrack: false,
    ambiguousShortCombos: 'ignore',
    multipleActionFlags: false,
    actionAfterActionFlags: false,
    alwaysRunAfterMain: true,
    defaultMap: { level: 2, made: () => 'x' },
  },
})
  .option('--tags', { nargs: '+' })
  .option('--one', { nargs: 1, envvar: 'ONE' })
  .option('--level', { type: types.int(), envvar: 'LEVEL', strictEnv: false })
  .option('--made')
  .option('--user', { prompt: true })
  .option('--pin', { prompt: true, confirmationPrompt: true, eager: true })
  .actionFlag('-a', go, { order: 2 })
  .actionFlag('-b', go, { when: 'after' })
  .flag('-ab')
  .argument('src', { metavar: 'FILE', default: '.' })
  .argument('dest')
  .constraint(mutuallyExclusive, ['level', 'tags'])
  .confirmationOption();

const schemas = command('schemas')
  .option('--size', { type: types.bytes() })
  .option('--out', { type: types.file('w', { atomic: true }) })
  .option('--own', { type: types.custom({ name: 'boolean', parse: String }) })
  .option('--object', { type: z.object({ a: z.number() }) })
  .option('--text', { type: z.preprocess(String, z.string()) })
  .argument('set', { type: z.set(z.string()) })
  .use(
    schemaOptions(
      z.object({
        port: z.number().refine((port) => port !== 1),
        mode: z.union([z.literal('auto'), z.number()]).optional(),
        trimmed: z.preprocess(String, z.string().default('x')),
        needed: z.preprocess(String, z.string()),
        caught: z.number().catch(1),
        lower: z.string().overwrite((text) => text.toLowerCase()),
        must: z.object({ port: z.number() }),
        map: z.record(z.string(), z.number()),
        verbose: z.stringbool().optional(),
        db: z.object({ host: z.string().default('h') }).optional(),
        labels: z.record(z.string(), z.string()).optional(),
        ids: z.set(z.number()).optional(),
        rows: z.array(z.object({ id: z.number() })).optional(),
        pair: z.tuple([z.string()], z.number()).optional(),
      }),
    ),
  );

export default group('old', { commands: [lenient, schemas] })
  .use(configOption('--config', { search: 'old.toml', envFile: true }))
  .versionOption('1')
  .completionOption();
