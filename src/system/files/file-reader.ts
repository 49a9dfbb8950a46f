import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import type { Readable } from '../../core/model/io.js';
import { decodeData } from '../../core/text/decode.js';
import { failure, type FileReader, type Place } from './file-handles.js';
import { intakeOf } from './file-intake.js';
import { openFilesOf } from './open-files.js';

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

/** Only a file that `isRegular` is sure to end. */
export function reader(place: Place, isRegular: boolean): FileReader {
  const { name, path, ctx } = place;
  let opened: Readable | undefined;
  let whole: Promise<Buffer> | undefined;
  const open = (): Readable =>
    path === '-' ? ctx.session.surroundings.stdin : createReadStream(path);
  const close = async (): Promise<void> => {
    if (opened && path !== '-') await finished(opened.destroy()).catch(() => undefined);
  };
  return {
    name,
    path,
    close,
    stream() {
      if (!opened) {
        openFilesOf(ctx.session).readers.push({ place, stream: (opened = open()), close });
        intakeOf(ctx.session).addStream(opened, place, isRegular);
      }
      return opened;
    },
    async text(encoding) {
      try {
        whole ??= buffer(open());
        if (isRegular) intakeOf(ctx.session).addRead(whole);
        const text = decode(await whole, encoding);
        if (text === undefined) throw new Error(ctx.settings.messages.unknownEncoding);
        return text;
      } catch (error) {
        throw failure(place, error);
      }
    },
  };
}
