// Checks a description that may have been saved, edited, or written by another release.
import type { z } from 'zod';
import { CliError } from '../../../core/model/errors.js';
import { escapeControls } from '../../../core/text/escape.js';
import { checkDepth } from './depth.js';
import { FORMAT_VERSION, type CommandDescription, type Description } from './format.js';
import { shapes } from './shapes.js';

function checked<T>(shape: z.ZodType<T>, data: unknown, place: string): T {
  const result = shape.safeParse(data);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = [place, ...(issue?.path ?? [])].filter((step) => step !== '').join('.');
  throw new CliError(
    escapeControls(`this description is damaged at ${path}: ${issue?.message ?? ''}`),
  );
}

function readCommand(data: unknown, place: string, depth: number): CommandDescription {
  checkDepth(depth);
  const { commands, unnamedDefault, ...own } = checked(shapes.command, data, place);
  return {
    ...own,
    commands: commands.map((each, at) => readCommand(each, `${place}.commands.${at}`, depth + 1)),
    ...(unnamedDefault !== undefined && {
      unnamedDefault: readCommand(unnamedDefault, `${place}.unnamedDefault`, depth + 1),
    }),
  };
}

export function readDescription(data: unknown): Description {
  const { version } = shapes.envelope.safeParse(data).data ?? {};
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
  try {
    const outer = checked(shapes.description, data, '');
    return { ...outer, command: readCommand(outer.command, 'command', 0) };
  } catch (error) {
    // Rules, types and sections nest too, and only the stack limits them.
    if (!(error instanceof RangeError)) throw error;
    throw new CliError('this description is nested too deeply to read');
  }
}
