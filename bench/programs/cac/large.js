import { cac } from 'cac';

const cli = cac('large').help();
for (let c = 0; c < 500; c++) {
  const sub = cli.command(`cmd${c}`, `Command ${c}.`);
  for (let o = 0; o < 20; o++) sub.option(`--opt${o} <text>`, `Option ${o}.`);
  sub.action(({ opt7 }) => console.log(`cmd${c} ${opt7}`));
}
cli.parse();
