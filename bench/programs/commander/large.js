import { Command } from 'commander';

const program = new Command('large');
for (let c = 0; c < 500; c++) {
  const sub = program.command(`cmd${c}`).description(`Command ${c}.`);
  for (let o = 0; o < 20; o++) sub.option(`--opt${o} <text>`, `Option ${o}.`);
  sub.action(({ opt7 }) => console.log(`cmd${c} ${opt7}`));
}
program.parse();
