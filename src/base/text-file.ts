import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { codeOf, messageOf, StubwrightError } from './error.ts';
import { LIMITS } from './limits.ts';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

export function readBytes(file: string): Buffer {
  try {
    const stats = statSync(file);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > LIMITS.fileBytes) throw fileTooLarge(file);
    return stats.isFile() && stats.size > 0 ? readFileSync(file) : readUnsized(file);
  } catch (error) {
    if (error instanceof StubwrightError) throw error;
    const reason = READ_FAILURES[codeOf(error) ?? ''] ?? messageOf(error);
    const message = `Cannot read ${file}: ${reason}.`;
    throw new StubwrightError({ code: 'file-unreadable', message, file, hint: 'Check the path.' });
  }
}

/** A pipe or a device tells no size, and may never end. */
function readUnsized(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const chunks: Buffer[] = [];
    const window = Buffer.allocUnsafe(2 ** 16);
    for (let size = 0; size <= LIMITS.fileBytes; ) {
      const count = readSync(descriptor, window);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(window.subarray(0, count)));
      size += count;
    }
    throw fileTooLarge(file);
  } finally {
    closeSync(descriptor);
  }
}

export function fileTooLarge(file: string): StubwrightError {
  return new StubwrightError({
    code: 'limit-exceeded',
    message: `The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB.`,
    file,
    hint: 'Split it into several files.',
  });
}

export function readText(file: string): string {
  return decodeText(readBytes(file), file);
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Line ends become LF. */
export function decodeText(bytes: Buffer, file: string): string {
  const text = decode(bytes, file);
  const bare = text.startsWith('\uFEFF') ? text.slice(1) : text;
  return bare.includes('\r') ? bare.replace(/\r\n?/g, '\n') : bare;
}

function decode(bytes: Buffer, file: string): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw encodingError(file, 'The file is UTF-32 or binary data.', 1);
  }
  if ((first === 0xff && second === 0xfe) || second === 0) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || first === 0) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return text;
  // A legacy code page cannot be told from its siblings, and a guess would change values silently.
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  const message = 'The file is not valid UTF-8; its encoding may be a code page like Windows-1252.';
  throw encodingError(file, message, line);
}

function encodingError(file: string, message: string, line: number): StubwrightError {
  const hint = 'Save it as UTF-8.';
  return new StubwrightError({ code: 'file-encoding', message, file, line, hint });
}
