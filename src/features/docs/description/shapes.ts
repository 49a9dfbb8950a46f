// The format of a description, as schemas that check one.
import { z } from 'zod';
import {
  FORMAT_VERSION,
  type ConditionDescription,
  type RuleDescription,
  type SectionDescription,
  type TypeDescription,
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
    fromSchema: yes.optional(),
    example: text.optional(),
    choices: texts.min(1).optional(),
    caseSensitive: yes.optional(),
    takesJson: yes.optional(),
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
    either: z.array(type).optional(),
    input: z.record(text, z.unknown()).optional(),
  }),
);

const param = z.object({
  key: text,
  kind: z.enum(['option', 'flag', 'counter', 'switch', 'argument', 'passThrough']),
  label: text,
  spellings: z.array(
    z.object({
      text,
      value: value.optional(),
      implied: z.enum(['negation', 'case']).optional(),
      envvars: texts.optional(),
    }),
  ),
  help: text.optional(),
  type,
  nargs: z.union([count, z.enum(['+', '*'])]),
  isArrayPerOccurrence: yes.optional(),
  multiple: yes,
  family: yes.optional(),
  accumulate: yes.optional(),
  required: yes,
  guard: texts.optional(),
  default: z.object({ value: value.optional() }).optional(),
  mapped: yes.optional(),
  offValue: z.object({ value: value.optional() }).optional(),
  optionalValue: z.object({ value: value.optional(), takeNext: yes }).optional(),
  allowLeadingDash: z.enum(['numeric', 'always', 'never']),
  envvars: texts,
  strictEnv: yes.optional(),
  configurable: yes.optional(),
  prompt: yes,
  confirmationPrompt: yes.optional(),
  eager: yes.optional(),
  opaque: yes,
  answers: yes,
  action: z.union([z.literal(false), z.object({ when: text, order: z.number() })]).optional(),
  builtIn: text.optional(),
  returns: z.object({ schema: z.record(text, z.unknown()).optional() }).optional(),
  loadsConfig: yes,
  reads: texts.optional(),
  configFiles: z
    .object({ unknownKeys: z.enum(['warn', 'ignore', 'error']), searchUp: yes, allowCode: yes })
    .optional(),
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

/** One command, with its subcommands still unread: zod takes too much stack for a deep tree. */
const command = z.object({
  name: text.min(1),
  aliases: texts,
  aliasHelp: z.array(z.tuple([text, text])).optional(),
  summary: text,
  help: text,
  epilog: text,
  examples: z.array(z.object({ command: text, help: text.optional() })),
  hidden: yes,
  deprecated,
  typedPath: text.optional(),
  usage: text,
  usages: texts.optional(),
  sections: z.array(section),
  params: z.array(param),
  rules: z.array(z.object({ rule, members: z.array(texts), guard: texts.optional(), help: text })),
  commands: z.array(z.unknown()),
  verbs: texts,
  isGroup: yes,
  defaultCommand: text.optional(),
  unnamedDefault: z.unknown().optional(),
  needsCommand: yes,
  chain: yes,
  foreign: yes,
  raw: yes.optional(),
  standalone: yes.optional(),
  allowExtraArgs: yes,
  ignoreUnknown: yes,
  allowInterspersed: yes,
  noArgsIsHelp: yes.optional(),
  normalizes: yes.optional(),
  flagValues: yes.optional(),
  camelCaseOptions: yes.optional(),
  usageExitCode: z.number().optional(),
  allowBacktrack: yes.optional(),
  ambiguousShortCombos: text.optional(),
  multipleActionFlags: yes.optional(),
  actionAfterActionFlags: yes.optional(),
  alwaysRunAfterMain: yes.optional(),
});

const tool = z.object({
  name: text,
  command: text,
  effect: z.enum(['read', 'write', 'destructive']),
  inputs: z.array(z.object({ key: text, label: text })),
});

const envelope = z.object({ format: z.literal('clovehitch'), version: z.int().min(1) });

const description = envelope.extend({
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
  command: z.unknown(),
  tools: z.array(tool).optional(),
});

export const shapes = { envelope, description, command };
