import { configMessages } from './messages/config.js';
import { fileMessages } from './messages/files.js';
import { helpMessages } from './messages/help.js';
import { rulesMessages } from './messages/rules.js';
import { runMessages } from './messages/run.js';
import { sentenceMessages } from './messages/sentences.js';
import { syntaxMessages } from './messages/syntax.js';
import { terminalMessages } from './messages/terminal.js';
import { toolMessages } from './messages/tools.js';
import { valuesMessages } from './messages/values.js';

// This and each topic have no prototype, so V8 fills them as tables, with no new shape for each key.
const english = {
  // @ts-expect-error -- the compiler takes a topic's prototype for a key that overwrites this one
  __proto__: null,
  ...helpMessages,
  ...sentenceMessages,
  ...runMessages,
  ...syntaxMessages,
  ...valuesMessages,
  ...fileMessages,
  ...rulesMessages,
  ...terminalMessages,
  ...configMessages,
  ...toolMessages,
};

/**
 * Every built-in sentence and heading. The `messages` setting replaces any of them.
 * Later releases add keys, so declare a translation as `Partial<Messages>`.
 */
export type Messages = Readonly<Omit<typeof english, '__proto__'>>;

/** The built-in text, in English. */
export const defaultMessages: Messages = Object.freeze(
  Object.setPrototypeOf(english, Object.prototype) as Messages,
);

/** Text that is worded only once a command's messages are known. */
export type Phrase = (messages: Messages) => string;
