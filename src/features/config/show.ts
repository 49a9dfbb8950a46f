// The answer to `showConfigOption`: each setting, where it comes from, and the files looked for.
import type { Context } from '../../core/model/context.js';
import type { Messages } from '../../core/model/messages.js';
import { counts, isPositional } from '../../core/model/param.js';
import type { ParamState, Resolution, SourceInput } from '../../core/model/run-state.js';
import { usageError } from '../../core/report/verdict.js';
import { isOff, textsIn, usedIn } from '../../core/resolve/conversion.js';
import { inputsUsed } from '../../core/resolve/merging.js';
import { isMissing, ownStates } from '../../core/resolve/state.js';
import { constantIn } from '../../core/shape/shape-of.js';
import { escapeControls, excerpt, MASK } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { style } from '../../core/text/style.js';
import { valueText } from '../../core/text/value.js';
import { layersOf, logOf } from './layers.js';

type Row = readonly string[];

/** A longer value runs into the next column, rather than push that aside on every row. */
const WIDEST_COLUMN = 40;

function aligned(rows: readonly Row[]): string[] {
  const widthOf = (column: number): number =>
    rows
      .map((row) => row[column]?.length ?? 0)
      .reduce((most, length) => (length > WIDEST_COLUMN ? most : Math.max(most, length)), 0);
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
}

/** What a source has, as it was given. */
function givenText(state: ParamState, input: SourceInput): string {
  const { param } = state;
  // A function in `defaultMap` is not called for a value that is overridden.
  if (input.deferred) return '...';
  if (input.written !== undefined) return textsIn(input).join(', ');
  if (isOff(state, input)) return valueText(constantIn(param.shape, 'off')?.constant);
  const used = usedIn(state, input);
  if (param.kind === 'counter' && used.every(({ words }) => words.length === 0)) {
    return String(used.length);
  }
  const texts = used.map(({ form, words, member }) => {
    const text =
      words.length > 0 || !form
        ? words.map((word) => word.text).join(', ')
        : valueText(constantIn(param.shape, 'bare')?.constant ?? form.value ?? form.text);
    return member === undefined ? text : `${member}=${text}`;
  });
  return texts.join(', ');
}

/** A value as the handler gets it, unless its text says more: an open file, or `1h` as a number. */
function settledText(state: ParamState): string {
  const { param, value, inputs, status } = state;
  const { type } = param;
  const isBetterAsText =
    [type, type.item].some(
      (each) => each?.path ?? ['size', 'duration'].includes(each?.kind ?? ''),
    ) ||
    status === 'failed' ||
    value === undefined;
  if (inputs[0] && isBetterAsText) return givenText(state, inputs[0]);
  return valueText((isBetterAsText ? param.default?.written : undefined) ?? value ?? '');
}

function rowsFor(state: ParamState, isInvalid: boolean, ctx: Context): Row[] {
  const { param, inputs, displaced, value } = state;
  const m = ctx.settings.messages;
  const safe = (text: string): string => excerpt(mask(text, ctx.session));
  const shown = (text: string): string => (param.secret ? MASK : safe(text) || "''");
  const originOf = ({ source, origin = '' }: SourceInput): string =>
    source === 'argv' ? m.originLine : safe(origin);
  const used = inputsUsed(state);
  const rowOf = (input: SourceInput, note: (origin: string) => string): Row => [
    input.misshapen
      ? ''
      : shown(
          used.length === 1 && input === used[0] ? settledText(state) : givenText(state, input),
        ),
    note(originOf(input)),
  ];
  const noteFor = (input: SourceInput): ((origin: string) => string) => {
    if (!used.includes(input)) return m.valueOverridden;
    return isInvalid && (used.length === 1 || input.converted?.problems) ? m.valueInvalid : String;
  };
  const rows = inputs.map((input) => rowOf(input, noteFor(input)));
  if (rows.length === 0) {
    const isEmpty = value === undefined || (typeof value === 'object' && !counts(param, value));
    if (isInvalid) rows.push([shown(settledText(state)), m.valueInvalid(m.originDefault)]);
    else rows.push(isEmpty ? ['', m.valueUnset] : [shown(settledText(state)), m.originDefault]);
  }
  rows.push(...displaced.map((input) => rowOf(input, m.valueDisplaced)));
  return rows.map((row, index) => [index === 0 ? escapeControls(param.label) : '', ...row]);
}

/** Hidden options and arguments are listed only when something gives them. */
function isListed({ param, inputs, displaced }: ParamState): boolean {
  const isGiven = inputs.length + displaced.length > 0;
  return param.configurable && (isGiven || !(param.hidden || isPositional(param)));
}

function fileRows(ctx: Context): Row[] {
  const m: Messages = ctx.settings.messages;
  const notes = {
    read: m.fileRead,
    bad: m.fileRefused,
    skipped: m.fileSkipped,
    noKey: m.fileLacksKey,
    absent: m.fileAbsent,
  };
  const { findings } = logOf(ctx);
  const names = [...new Set([...layersOf(ctx).map(({ file }) => file), ...findings.keys()])];
  return Object.entries(notes).flatMap(([finding, note]) =>
    names
      .filter((name) => findings.get(name) === finding)
      .map((name) => [note, escapeControls(mask(name, ctx.session))]),
  );
}

/** Prints the settings, and then throws what is wrong with any of them. What is missing is no fault. */
export function showConfig(ctx: Context): void {
  const { session } = ctx;
  const { levels, states, diagnostics } = session.resolution as Resolution;
  const problems = diagnostics.problems.filter(
    ({ code }) => code !== 'missing-parameter' && code !== 'missing-command',
  );
  const isInvalid = ({ status, inputs, param }: ParamState): boolean =>
    status === 'failed' &&
    (inputs.length > 0 || problems.some(({ params }) => params.includes(param.key)));
  const sections = levels.map((level): [string, Row[]] => [
    escapeControls(level.ctx.commandPath),
    ownStates(level)
      .filter(isListed)
      .flatMap((state) => rowsFor(state, isInvalid(state), ctx)),
  ]);
  sections.push([ctx.settings.messages.configFilesHeading, fileRows(ctx)]);
  const texts = sections
    .filter(([, rows]) => rows.length > 0)
    .map(([heading, rows]) => `${[style.bold(`${heading}:`), ...aligned(rows)].join('\n')}\n`);
  for (const warning of states.flatMap(({ warnings }) => warnings)) session.warn(warning, ctx);
  session.stdout.write(texts.join('\n'));
  if (problems.length > 0) throw usageError(problems, levels);
  // Code that trips over a value which is missing, or was not asked for, has nothing to add.
  const isIncomplete = states.some(
    (state) => isMissing(state) || (state.param.prompt !== undefined && state.inputs.length === 0),
  );
  const isOwnFault = states.some((state) => isInvalid(state) && state.inputs.length > 0);
  if (diagnostics.deferredErrors.length > 0 && (isOwnFault || !isIncomplete)) {
    throw diagnostics.deferredErrors[0];
  }
}
