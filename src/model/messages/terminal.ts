/** Prompts and the other terminal helpers. */
export const terminalMessages = {
  passwordPrompt: 'Password',
  repeatPrompt: 'Repeat for confirmation',
  confirmationPrompt: 'Do you want to continue?',
  answersDiffer: 'the two answers differ',
  yesOrNo: (suggested?: boolean): string =>
    `${suggested ? 'Y' : 'y'}/${suggested === false ? 'N' : 'n'}`,
  /** Turns an answer in the program's language into one that `types.boolean` reads. */
  readAnswer: (answer: string) => answer,
  expectedYesOrNo: 'answer y or n',
  perSecond: (rate: string) => `${rate}/s`,
  timeLeft: (time: string) => `${time} left`,
  editorFailed: (editor: string, reason: string, draft?: string) =>
    `the editor ${editor} failed: ${reason}${draft ? `; the text is kept in ${draft}` : ''}`,
  exitedWith: (code: string) => `it ended with ${code}`,
  programNotFound: 'it was not found; set VISUAL or EDITOR to one that is installed',
};
