import { configMessages } from './messages/config.js';
import { helpMessages } from './messages/help.js';
import { rulesMessages } from './messages/rules.js';
import { runMessages } from './messages/run.js';
import { syntaxMessages } from './messages/syntax.js';
import { terminalMessages } from './messages/terminal.js';
import { toolMessages } from './messages/tools.js';
import { valuesMessages } from './messages/values.js';

const english = {
  ...helpMessages,
  ...runMessages,
  ...syntaxMessages,
  ...valuesMessages,
  ...rulesMessages,
  ...terminalMessages,
  ...configMessages,
  ...toolMessages,
};

/**
 * Every built-in sentence and heading. The `messages` setting replaces any of them.
 * Later releases add keys, so declare a translation as `Partial<Messages>`.
 */
export type Messages = Readonly<typeof english>;

/** The built-in text, in English. */
export const defaultMessages: Messages = Object.freeze(english);

/** Text that is worded only once a command's messages are known. */
export type Phrase = (messages: Messages) => string;
