// Calls a second of one tool, served by us and straight on the SDK, through the SDK's client.
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { median, printTable } from './measure.js';

const [CALLS, AT_ONCE, ROUNDS] = [5000, 50, 7];

async function connect(name) {
  const client = new Client({ name: 'bench', version: '0' });
  const args = [`programs/mcp/${name}.js`];
  await client.connect(new StdioClientTransport({ command: process.execPath, args }));
  return client;
}

async function rateOf(client) {
  const began = performance.now();
  const caller = async () => {
    for (let n = 0; n < CALLS / AT_ONCE; n++) {
      const answer = await client.callTool({ name: 'find', arguments: { url: 'u', limit: 3 } });
      if (answer.structuredContent?.limit !== 3) throw new Error(JSON.stringify(answer));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, caller));
  return (CALLS * 1000) / (performance.now() - began);
}

export async function mcpRates() {
  const clients = [await connect('clovehitch'), await connect('sdk')];
  const samples = clients.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, client] of clients.entries()) samples[index].push(await rateOf(client));
  }
  await Promise.all(clients.map((client) => client.close()));
  // The first round only warms the compiler.
  const [ours, theirs] = samples.map((each) => median(each.slice(1)));
  const shown = (rate) => (Math.round(rate / 100) * 100).toLocaleString('en');
  printTable('Tool calls a second', [
    ['', 'rate'],
    ['clovehitch', shown(ours)],
    ['the SDK alone', `${shown(theirs)} (${(ours / theirs).toFixed(2)}×)`],
  ]);
}
