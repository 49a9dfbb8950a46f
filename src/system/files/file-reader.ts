import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import type { Readable } from '../../core/model/io.js';
import { decodeData } from '../../core/text/decode.js';
import { failure, type FileReader, type NamedFile } from './file-handles.js';
import type { RunFiles } from './run-files.js';

/** `encoding` is a name that `Buffer` or `TextDecoder` knows. Undefined if the text would be spoilt. */
function decode(bytes: Buffer, encoding: string | undefined): string | undefined {
  if (encoding === undefined) {
    // The mark of UTF-32 starts as that of UTF-16 does.
    return bytes.toString('hex', 0, 4) === 'fffe0000' ? undefined : decodeData(bytes);
  }
  return Buffer.isEncoding(encoding)
    ? bytes.toString(encoding).replace(/^\uFEFF/, '')
    : new TextDecoder(encoding).decode(bytes);
}

export function reader(file: NamedFile, files: RunFiles): FileReader {
  const { name, path, id } = file;
  const { ctx } = file.reading;
  const isStdin = file.descriptor === 0;
  files.addInput(id, ctx.level);
  let opened: Readable | undefined;
  let whole: Promise<Buffer> | undefined;
  const open = (): Readable => (isStdin ? ctx.session.surroundings.stdin : createReadStream(path));
  const close = async (): Promise<void> => {
    if (opened && !isStdin) await finished(opened.destroy()).catch(() => undefined);
  };
  return {
    name,
    path,
    close,
    stream() {
      if (!opened) {
        opened = open();
        files.readers.push({ file, stream: opened, close });
        files.reads.addStream(opened, file);
      }
      return opened;
    },
    async text(encoding) {
      try {
        whole ??= buffer(open());
        if (id !== undefined) files.reads.addRead(whole);
        const text = decode(await whole, encoding);
        if (text === undefined) throw new Error(ctx.settings.messages.unknownEncoding);
        return text;
      } catch (error) {
        throw failure(file, error);
      }
    },
  };
}
