// picocolors' styles. Importing the package would add a millisecond to every start, and it sets up
// `process.stdout` as it loads. A test holds the two to the same output.
import type picocolors from 'picocolors';

type Styles = Readonly<ReturnType<typeof picocolors.createColors>>;

const sequence = (code: number): string => `\x1b[${code}m`;

/** Where styled text is nested, the end of the inner style must start the outer one again. */
function styler(on: number, off: number): (text: unknown) => string {
  return (text) => {
    const [start, end] = [sequence(on), sequence(off)];
    // Bold and dim end with one code, and can both be on, so there the inner one has to end.
    const resume = off === 22 ? end + start : start;
    const plain = String(text);
    const inner = plain.slice(start.length).replaceAll(end, resume);
    return start + plain.slice(0, start.length) + inner + end;
  };
}

function allStyles(): Styles {
  // Without a prototype, V8 fills this as a table, and makes no new shape for each key.
  const styles: Record<string, unknown> = {
    __proto__: null,
    isColorSupported: true,
    reset: styler(0, 0),
    gray: styler(90, 39),
  };
  const effects = {
    bold: 1,
    dim: 2,
    italic: 3,
    underline: 4,
    inverse: 7,
    hidden: 8,
    strikethrough: 9,
  };
  for (const [name, code] of Object.entries(effects)) {
    styles[name] = styler(code, Math.max(22, 20 + code));
  }
  'Black Red Green Yellow Blue Magenta Cyan White'.split(' ').forEach((color, index) => {
    const name = color.toLowerCase();
    styles[name] = styler(30 + index, 39);
    styles[`${name}Bright`] = styler(90 + index, 39);
    styles[`bg${color}`] = styler(40 + index, 49);
    styles[`bg${color}Bright`] = styler(100 + index, 49);
  });
  return Object.setPrototypeOf(styles, Object.prototype) as Styles;
}

/** picocolors' styles, always on. `echo` and help drop them again where colour is off. */
export const style: Styles = allStyles();
