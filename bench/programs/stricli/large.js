import { buildApplication, buildCommand, buildRouteMap, run } from '@stricli/core';

const routes = {};
for (let c = 0; c < 500; c++) {
  const flags = {};
  for (let o = 0; o < 20; o++) {
    flags[`opt${o}`] = { kind: 'parsed', parse: String, optional: true, brief: `Option ${o}.` };
  }
  routes[`cmd${c}`] = buildCommand({
    func: ({ opt7 }) => console.log(`cmd${c} ${opt7}`),
    parameters: { flags },
    docs: { brief: `Command ${c}.` },
  });
}
run(
  buildApplication(buildRouteMap({ routes, docs: { brief: '' } }), { name: 'large' }),
  process.argv.slice(2),
  { process },
);
