// Draws what a terminal would show, as SVG.
const CELL = { width: 8.4, height: 19 };
const PADDING = 16;
const FONT = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const [BACKGROUND, FOREGROUND] = ['#16181d', '#d5d9e0'];
/** By SGR code. */
const COLOURS = { 31: '#f47174', 32: '#8fd18b', 33: '#e8c872', 35: '#d492e6', 36: '#62c9d6' };

const escaped = (text: string) => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

/** Each word is placed by its column, so the picture holds whatever font draws it. */
function wordsOf(line: string): { svg: string; columns: number } {
  let svg = '';
  let column = 0;
  let fill = '';
  let weight = '';
  // eslint-disable-next-line no-control-regex -- the codes that set a style start with ESC
  for (const [token, code] of line.matchAll(/\x1b\[(\d+)m| +|[^ \x1b]+/g)) {
    if (code === undefined) {
      const place = `x="${(PADDING + column * CELL.width).toFixed(1)}"`;
      if (token.trim()) svg += `<tspan ${place}${fill}${weight}>${escaped(token)}</tspan>`;
      column += token.length;
    } else if (code in COLOURS) fill = ` fill="${COLOURS[code]}"`;
    else if (code === '39') fill = '';
    else if (code === '1') weight = ' font-weight="bold"';
    else if (code === '2') weight = ' fill-opacity="0.65"';
    else if (code === '22') weight = '';
    else throw new Error(`the picture cannot draw SGR code ${code}`);
  }
  return { svg, columns: column };
}

export function pictureOf(output: string): string {
  const lines = output.trimEnd().split('\n').map(wordsOf);
  const width =
    Math.ceil(Math.max(...lines.map(({ columns }) => columns)) * CELL.width) + 2 * PADDING;
  const height = lines.length * CELL.height + 2 * PADDING;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="${FONT}" font-size="14" fill="${FOREGROUND}">`,
    `<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>`,
    ...lines.flatMap(({ svg }, row) =>
      svg ? `<text y="${PADDING + 14 + row * CELL.height}">${svg}</text>` : [],
    ),
    '</svg>\n',
  ].join('\n');
}
