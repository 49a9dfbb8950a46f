import type { Theme } from '../model/help-page.js';
import { style } from '../text/style.js';

type Themes = Readonly<Record<'default' | 'dark' | 'light' | 'plain', Theme>>;

/** Apart from the rest, so that a program that names no theme bundles only this one. */
export const defaultTheme: Theme = /* @__PURE__ */ (() => ({
  invokedCommand: style.bold,
  heading: style.bold,
  constraint: style.magenta,
  col1: style.cyan,
}))();

const themes = (): Themes => ({
  default: defaultTheme,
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
});

/** Ready-made themes. `default` is readable on any background. */
export const HelpTheme: Themes = /* @__PURE__ */ themes();
