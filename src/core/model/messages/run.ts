import { and, plural, type List } from './grammar.js';

/** The options that govern a run, the frame of an error report, and the ways that a run can end. */
export const runMessages = {
  __proto__: null,
  jsonHelp: 'Print the result as JSON.',
  noInputHelp: 'Never ask a question.',
  colorHelp: 'Turn colour on or off.',

  errorLabel: 'error',
  warningLabel: 'warning',
  tipLabel: 'tip',
  moreProblems: (count: number) => `and ${plural(count, 'more problem')}`,
  tryHelp: (command: string) => `Try '${command}' for help.`,
  causedBy: (cause: string) => `caused by: ${cause}`,
  aborted: 'Aborted.',
  endOfInput: (question: string) => `input ended with no answer to '${question}'`,
  neverSettled: 'the program stopped before it had finished: it was waiting for nothing',
  leftAsItWas: (files: List) =>
    `${and(files)} ${files.length === 1 ? 'was left as it was' : 'were left as they were'}`,
  folderGone: 'the working folder no longer exists',
  childFailed: (command: string, exitCode: number) =>
    `${command} failed with exit code ${exitCode}`,
  childKilled: (command: string, signal: string) => `${command} was killed by ${signal}`,
  childNotFound: (program: string) => `the program ${program} was not found`,
  childNotStarted: (program: string, reason: string) => `could not start ${program}: ${reason}`,
  childIsBatchFile:
    "it is a batch file, and cmd.exe would change an argument that holds '%' or a line break",
  childHasNoFolder: (folder: string) => `there is no folder ${folder}`,
  childPrintedTooMuch: (command: string, megabytes: number) =>
    `${command} printed more than the ${megabytes} MB that can be captured`,
  childLeftRunning: (command: string) =>
    `${command} was still running when the command ended, and was stopped; await exec()`,
  writeFailed: (reason: string) => `could not write the output: ${reason}`,
};
