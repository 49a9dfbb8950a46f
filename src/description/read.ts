import { z } from 'zod';
import { CliError } from '../model/errors.js';
import { escapeControls } from '../text/escape.js';
import { FORMAT_VERSION } from './format.js';
import type {
  CommandDescription,
  ConditionDescription,
  Description,
  RuleDescription,
  SectionDescription,
  TypeDescription,
} from './format.js';

const text = z.string();
const texts = z.array(text);
const yes = z.boolean();
const count = z.int().min(0);
const value = z.union([text, z.number(), yes, texts]);
const deprecated = z.union([yes, text]);

const type: z.ZodType<TypeDescription> = z.lazy(() =>
  z.object({
    name: text,
    kind: text.optional(),
    custom: yes.optional(),
    example: text.optional(),
    choices: texts.min(1).optional(),
    caseSensitive: yes.optional(),
    bounds: z
      .object({
        min: z.number(),
        max: z.number(),
        minOpen: yes,
        maxOpen: yes,
        step: z.number().positive(),
        clamp: yes,
      })
      .partial()
      .optional(),
    traits: z.record(text, z.union([text, z.number(), yes])).optional(),
    members: z.array(type).optional(),
    item: type.optional(),
  }),
);

const param = z.object({
  key: text,
  kind: z.enum(['option', 'flag', 'counter', 'switch', 'argument', 'passThrough']),
  label: text,
  spellings: z.array(z.object({ text, value: value.optional() })),
  help: text.optional(),
  type,
  nargs: z.union([count, z.enum(['+', '*'])]),
  multiple: yes,
  required: yes,
  guard: texts.optional(),
  default: z.object({ value: value.optional() }).optional(),
  optionalValue: z.object({ value: value.optional(), takeNext: yes }).optional(),
  allowLeadingDash: z.enum(['numeric', 'always', 'never']),
  envvars: texts,
  prompt: yes,
  opaque: yes,
  answers: yes,
  loadsConfig: yes,
  reads: texts.optional(),
  global: yes,
  hidden: yes,
  secret: yes,
  deprecated,
});

const custom = z.object({ kind: z.literal('custom'), help: text });

const condition: z.ZodType<ConditionDescription> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({ kind: z.enum(['isSet', 'allSet', 'anySet']), keys: texts }),
    z.object({ kind: z.literal('equal'), key: text, value: value.optional() }),
    z.object({ kind: z.literal('not'), condition }),
    z.object({ kind: z.enum(['and', 'or']), conditions: z.array(condition) }),
    custom,
  ]),
);

const rule: z.ZodType<RuleDescription> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({
      kind: z.literal('count'),
      min: z.union([count, z.literal('all')]),
      max: count.optional(),
    }),
    z.object({ kind: z.literal('allOrNone') }),
    z.object({ kind: z.enum(['and', 'or']), rules: z.array(rule) }),
    z.object({ kind: z.literal('if'), condition, then: rule, otherwise: rule.optional() }),
    custom,
  ]),
);

const section: z.ZodType<SectionDescription> = z.lazy(() =>
  z.object({
    heading: text,
    help: text.optional(),
    constraint: text.optional(),
    rows: z.array(z.tuple([text, text])),
    sections: z.array(section),
  }),
);

const command: z.ZodType<CommandDescription> = z.lazy(() =>
  z.object({
    name: text.min(1),
    aliases: texts,
    summary: text,
    help: text,
    epilog: text,
    examples: z.array(z.object({ command: text, help: text.optional() })),
    hidden: yes,
    deprecated,
    usage: text,
    sections: z.array(section),
    params: z.array(param),
    rules: z.array(
      z.object({ rule, members: z.array(texts), guard: texts.optional(), help: text }),
    ),
    commands: z.array(command),
    verbs: texts,
    isGroup: yes,
    defaultCommand: text.optional(),
    needsCommand: yes,
    chain: yes,
    foreign: yes,
    allowExtraArgs: yes,
    ignoreUnknown: yes,
    allowInterspersed: yes,
    noArgsIsHelp: yes.optional(),
    normalizes: yes.optional(),
  }),
);

const envelope = z.object({ format: z.literal('clovehitch'), version: z.int().min(1) });

const description: z.ZodType<Description> = envelope.extend({
  version: z.literal(FORMAT_VERSION),
  headings: z.object({
    name: text,
    synopsis: text,
    description: text,
    aliases: text,
    environment: text,
    examples: text,
    notes: text,
  }),
  command,
});

/** Checks a description that may have been saved, edited, or written by another release. */
export function readDescription(data: unknown): Description {
  const { version } = envelope.safeParse(data).data ?? {};
  if (version === undefined) {
    throw new CliError(
      'this is not a command description; make one with describeCommand or `clovehitch describe`',
    );
  }
  if (version > FORMAT_VERSION) {
    throw new CliError(
      `this description is of version ${version}, and this clovehitch reads up to version ${FORMAT_VERSION}; upgrade clovehitch`,
    );
  }
  const result = description.safeParse(data);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new CliError(
    escapeControls(
      `this description is damaged at ${issue?.path.join('.') ?? ''}: ${issue?.message ?? ''}`,
    ),
  );
}
