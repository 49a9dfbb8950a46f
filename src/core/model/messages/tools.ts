/** Tools for agents. */
export const toolMessages = {
  __proto__: null,
  mcpHelp: "Serve this program's tools to an agent, over stdio.",
  allowPathHelp: 'A folder that tools may use, besides the working folder.',
  mustBeTrue: 'Must be true.',
  unknownTool: (name: string) => `unknown tool ${name}`,
  unknownInput: (key: string) => `unknown key ${key}`,
  missingInput: (key: string) => `missing ${key}`,
  inputNotObject: 'the input must be an object',
  inputTooLarge: (limit: number, unit: 'levels' | 'values' | 'characters' | 'bytes') =>
    `the input has more than ${limit} ${unit}`,
  noResult: 'the tool ended without a result',
  answerTooLarge: (limit: number, hasSucceeded: boolean) =>
    `the handler ran${hasSucceeded ? ' to its end, so what it changed is changed,' : ' and failed,'} but its answer has more than ${limit} bytes; ask for less`,
  needsPackage: (name: string) => `this needs a package that is not installed: npm install ${name}`,
};
