import { group } from 'clovehitch';

const program = group('large');
for (let c = 0; c < 500; c++) {
  const sub = program.command(`cmd${c}`, { help: `Command ${c}.` });
  for (let o = 0; o < 20; o++) sub.option(`--opt${o}`, { help: `Option ${o}.` });
  sub.action(({ opt7 }) => console.log(`cmd${c} ${opt7}`));
}
program.main();
