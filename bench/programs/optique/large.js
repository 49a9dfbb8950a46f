import { object, or } from '@optique/core/constructs';
import { text } from '@optique/core/message';
import { optional } from '@optique/core/modifiers';
import { command, constant, option } from '@optique/core/primitives';
import { string } from '@optique/core/valueparser';
import { run } from '@optique/run';

const commands = [];
for (let c = 0; c < 500; c++) {
  const fields = { name: constant(`cmd${c}`) };
  for (let o = 0; o < 20; o++) {
    fields[`opt${o}`] = optional(
      option(`--opt${o}`, string(), { description: [text(`Option ${o}.`)] }),
    );
  }
  commands.push(command(`cmd${c}`, object(fields), { description: [text(`Command ${c}.`)] }));
}
const { name, opt7 } = run(or(...commands), { programName: 'large', help: 'option' });
console.log(`${name} ${opt7}`);
