// Carries a file's source map through the steps of the build. A file is `{ name, code, map }`.
import { basename } from 'node:path';
import remapping from '@jridgewell/remapping';
import { write } from './project.js';

/** The file after a step that gave new code, and a map from that to the old code. */
export function edited(file, { code, map }) {
  if (!file.map) return { ...file, code };
  return { ...file, code, map: remapping([map, file.map], () => null, true).toString() };
}

/** The file after the edits that a magic string of its code holds. */
export function rewritten(file, text) {
  const map = text.generateMap({ hires: 'boundary' }).toString();
  return edited(file, { code: text.toString(), map });
}

/** Maps hold no source text: they point into src/, which is published. */
export function writeMapped(folder, { name, code, map }) {
  if (map) write(`${folder}/${name}.map`, map);
  write(`${folder}/${name}`, map ? `${code}//# sourceMappingURL=${basename(name)}.map\n` : code);
}
