// Tools and their results in the shapes that the Model Context Protocol has for them.
import type { CallToolResult, Tool as WireTool } from '@modelcontextprotocol/server';
import type { JsonSchema } from '../docs/description/output-schema.js';
import type { ToolSpec } from '../docs/description/tools.js';
import { CliError, DefinitionError } from '../../core/model/errors.js';
import type { Session } from '../../core/model/session.js';
import { isRecord } from '../../core/types/json.js';
import { errorData, type ErrorData } from '../results/json-error.js';
import { toJson } from '../results/result.js';
import { withoutSecrets } from '../../core/text/mask.js';
import type { CallReport } from './call.js';
import { movedTo, streams, type Tool } from './listing.js';

interface Listed {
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
function misfit(report: CallReport, tool: Tool, spec: ToolSpec): Error | undefined {
  if (!tool.outputSchema) return undefined;
  if (report.wasStream && !streams(spec)) {
    return new DefinitionError(
      `the tool '${tool.name}' gave a stream, which its output schema could not foresee; make its handler an async function*`,
    );
  }
  const isAbsent = !report.hasResult || (report.result === undefined && !isWrapped(tool));
  return isAbsent ? new CliError(spec.spec.settings.messages.noResult) : undefined;
}

function success(report: CallReport, listed: Listed | undefined): CallToolResult {
  const fault = listed && misfit(report, listed.tool, listed.spec);
  if (fault) throw fault;
  const content = [{ type: 'text' as const, text: report.text }];
  if (!listed?.spec.result) return { content };
  const result: unknown = JSON.parse(toJson(report.result));
  const isBare = listed.tool.outputSchema ? !isWrapped(listed.tool) : isRecord(result);
  return { content, structuredContent: isBare ? result : { result } };
}

export function wireResult(
  report: CallReport,
  listed: Listed | undefined,
  session: Session,
): CallToolResult {
  const failure = (error: ErrorData): CallToolResult => {
    // What was echoed often says why, above all before `ctx.exit`.
    const texts = [toJson({ error }), withoutSecrets(report.text, session.secrets)].filter(Boolean);
    return { isError: true, content: texts.map((text) => ({ type: 'text', text })) };
  };
  try {
    return report.error ? failure(report.error) : success(report, listed);
  } catch (error) {
    return failure(errorData(error, 1, session));
  }
}
