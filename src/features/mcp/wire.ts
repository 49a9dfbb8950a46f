// Tools and their results in the shapes that the Model Context Protocol has for them.
import type { CallToolResult, Tool as WireTool } from '@modelcontextprotocol/server';
import { CliError, DefinitionError } from '../../core/model/errors.js';
import type { Session } from '../../core/model/session.js';
import type { JsonSchema } from '../../core/shape/self-contained.js';
import { mask } from '../../core/text/mask.js';
import { isRecord } from '../../core/types/json.js';
import type { ToolSpec } from '../docs/description/tools.js';
import { errorData, type ErrorData } from '../results/json-error.js';
import { toJson } from '../results/json.js';
import type { CallReport } from './call.js';
import { streams, type Tool } from './listing.js';
import { movedTo } from './result-schema.js';

/** Clients drop the connection for a message of 10 MB. */
export const MOST_BYTES = 8_000_000;

export interface Listed {
  readonly tool: Tool;
  readonly spec: ToolSpec;
}

/** Older clients refuse the whole list for one result that is no object, so such a one is wrapped. */
const isWrapped = ({ outputSchema }: Tool): boolean => outputSchema?.type !== 'object';

export function wireTool(tool: Tool): WireTool {
  const { name, description, effect, inputSchema, outputSchema } = tool;
  const wrapped = (schema: JsonSchema): JsonSchema => ({
    type: 'object',
    properties: { result: movedTo('properties/result', schema) },
    required: ['result'],
  });
  return {
    name,
    description,
    inputSchema,
    ...(outputSchema && { outputSchema: isWrapped(tool) ? wrapped(outputSchema) : outputSchema }),
    annotations: { readOnlyHint: effect === 'read', destructiveHint: effect === 'destructive' },
  } as unknown as WireTool;
}

/** A client checks a result against the tool's schema, so one that cannot fit it is an error. */
function schemaMismatch(report: CallReport, tool: Tool, spec: ToolSpec): Error | undefined {
  if (!tool.outputSchema) return undefined;
  if (report.wasStream && !streams(spec)) {
    return new DefinitionError(
      `the tool '${tool.name}' gave a stream, which its output schema could not foresee; make its handler an async function*`,
    );
  }
  const isAbsent = !report.hasResult || (report.result === undefined && !isWrapped(tool));
  return isAbsent ? new CliError(spec.spec.settings.messages.noResult) : undefined;
}

function contentOf(...texts: string[]): CallToolResult['content'] {
  const said = texts.filter(Boolean);
  return (said.length > 0 ? said : ['']).map((text) => ({ type: 'text', text }));
}

function success(report: CallReport, { tool, spec }: Listed): CallToolResult {
  const fault = schemaMismatch(report, tool, spec);
  if (fault) throw fault;
  if (!spec.result) {
    const json = report.result === undefined ? '' : toJson(report.result);
    return { content: contentOf(json, report.text) };
  }
  const result: unknown = JSON.parse(toJson(report.result));
  const isBare = tool.outputSchema ? !isWrapped(tool) : isRecord(result);
  const structuredContent = isBare ? result : { result };
  // Many hosts show a model only the content.
  return { content: contentOf(toJson(structuredContent), report.text), structuredContent };
}

export function wireResult(report: CallReport, listed: Listed, session: Session): CallToolResult {
  // What was echoed often says why, above all before `ctx.exit`.
  const failure = (error: ErrorData, echoed = report.text): CallToolResult => ({
    isError: true,
    content: contentOf(toJson({ error }), mask(echoed, session)),
  });
  let answer: CallToolResult;
  try {
    answer = report.error ? failure(report.error) : success(report, listed);
  } catch (error) {
    answer = failure(errorData(error, 1, session));
  }
  if (Buffer.byteLength(JSON.stringify(answer)) <= MOST_BYTES) return answer;
  const { answerTooLarge } = listed.spec.spec.settings.messages;
  const tooLarge = new CliError(answerTooLarge(MOST_BYTES, !report.error));
  const isErrorSmall = report.error && toJson(report.error).length < MOST_BYTES / 8;
  return failure(isErrorSmall ? report.error : errorData(tooLarge, 1, session), '');
}
