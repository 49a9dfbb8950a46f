import { McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { z } from 'zod';

const inputSchema = z
  .object({
    file: z.string().optional(),
    url: z.string().optional(),
    limit: z.int().min(1).default(10),
  })
  .refine(({ file, url }) => (file === undefined) !== (url === undefined));
const outputSchema = z.object({ from: z.string(), limit: z.int() });

serveStdio(() => {
  const server = new McpServer({ name: 'find', version: '0.0.0' });
  server.registerTool('find', { inputSchema, outputSchema }, ({ file, url, limit }) => {
    const result = { from: file ?? url, limit };
    const text = JSON.stringify(result, undefined, 2);
    return { content: [{ type: 'text', text }], structuredContent: result };
  });
  return server;
});
