import type { Theme } from '../model/help-page.js';
import { style } from '../text/style.js';

type Themes = Readonly<Record<'default' | 'dark' | 'light' | 'plain', Theme>>;

/** Ready-made themes. `default` is readable on any background. */
export const HelpTheme: Themes = {
  default: {
    invokedCommand: style.bold,
    heading: style.bold,
    constraint: style.magenta,
    col1: style.cyan,
  },
  dark: {
    invokedCommand: style.yellowBright,
    heading: (text) => style.bold(style.whiteBright(text)),
    constraint: style.magentaBright,
    col1: style.yellowBright,
    alias: style.yellow,
  },
  light: {
    invokedCommand: style.blue,
    heading: (text) => style.bold(style.blue(text)),
    constraint: style.red,
    col1: style.magenta,
  },
  plain: {},
};
