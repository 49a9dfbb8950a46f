import yargs from 'yargs';

const program = yargs(process.argv.slice(2)).strict();
for (let c = 0; c < 500; c++) {
  const options = {};
  for (let o = 0; o < 20; o++) options[`opt${o}`] = { type: 'string', describe: `Option ${o}.` };
  program.command(`cmd${c}`, `Command ${c}.`, options, ({ opt7 }) =>
    console.log(`cmd${c} ${opt7}`),
  );
}
program.parse();
