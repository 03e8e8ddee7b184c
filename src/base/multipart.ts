import { type HeaderList, headerValue } from './http.ts';
import { parseMediaType } from './media-type.ts';
import { hashText } from './random.ts';

export interface MultipartPart {
  /** From `Content-Disposition`. The parts of `multipart/mixed` may have none. */
  name?: string;
  fileName?: string;
  /** Without `Content-Disposition` when written, with it when read. */
  headers: HeaderList;
  bytes: Buffer;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** The parts of a multipart body, or why it is malformed. Lines may end in CRLF or LF. */
export function parseMultipart(
  bytes: Buffer,
  contentType: string,
): { parts: MultipartPart[] } | { error: string } {
  const boundary = parseMediaType(contentType).parameters.get('boundary');
  if (!boundary) return { error: 'its Content-Type names no boundary' };
  let delimiter = findDelimiter(bytes, boundary, 0);
  if (!delimiter) return { error: `it does not hold the boundary "${boundary}"` };
  const parts: MultipartPart[] = [];
  while (!delimiter.closes) {
    const next = findDelimiter(bytes, boundary, delimiter.end);
    if (!next) return { error: 'it ends before its closing boundary' };
    const part = parsePart(bytes.subarray(delimiter.end, next.start));
    if (!part) return { error: `the headers of part ${parts.length + 1} are malformed` };
    parts.push(part);
    delimiter = next;
  }
  return { parts };
}

interface Delimiter {
  /** The line end before a delimiter belongs to it, not to the part. */
  start: number;
  end: number;
  closes: boolean;
}

function findDelimiter(bytes: Buffer, boundary: string, from: number): Delimiter | undefined {
  const mark = Buffer.from(`--${boundary}`);
  for (let at = bytes.indexOf(mark, from); at >= 0; at = bytes.indexOf(mark, at + 1)) {
    if (at > 0 && bytes[at - 1] !== LINE_FEED) continue;
    const after = at + mark.length;
    const tail = /^(?:--[ \t]*(?:\r?\n|$)|[ \t]*\r?\n)/.exec(
      bytes.toString('latin1', after, after + 64),
    );
    if (!tail) continue;
    const start = Math.max(at - (bytes[at - 2] === CARRIAGE_RETURN ? 2 : 1), from);
    return { start, end: after + tail[0].length, closes: tail[0].startsWith('--') };
  }
  return undefined;
}

function parsePart(bytes: Buffer): MultipartPart | undefined {
  const headers: HeaderList = [];
  let at = 0;
  while (at < bytes.length) {
    const lineFeed = bytes.indexOf(LINE_FEED, at);
    const line = bytes.toString('utf8', at, lineFeed < 0 ? bytes.length : lineFeed).trimEnd();
    at = lineFeed < 0 ? bytes.length : lineFeed + 1;
    if (line === '') break;
    const previous = headers.at(-1);
    const colon = line.indexOf(':');
    if (previous && /^[ \t]/.test(line)) previous[1] += ` ${line.trim()}`;
    else if (colon > 0) headers.push([line.slice(0, colon).trim(), line.slice(colon + 1).trim()]);
    else return undefined;
  }
  const { parameters } = parseMediaType(headerValue(headers, 'content-disposition') ?? '');
  const name = unescapeName(parameters.get('name'));
  const fileName = unescapeName(parameters.get('filename') ?? parameters.get('filename*'));
  return { name, fileName, headers, bytes: bytes.subarray(at) };
}

/** The same parts give the same bytes, under a boundary that none of them holds. */
export function writeMultipart(parts: MultipartPart[]): { boundary: string; bytes: Buffer } {
  const written = parts.map((part) => Buffer.concat([Buffer.from(headOf(part)), part.bytes]));
  let boundary = 'stubwright-boundary';
  for (let round = 0; written.some((part) => part.includes(boundary)); round++) {
    boundary = `stubwright-${hashText(`${boundary}${round}`).toString(16)}`;
  }
  const opening = Buffer.from(`--${boundary}\r\n`);
  const chunks = written.flatMap((part) => [opening, part, Buffer.from('\r\n')]);
  return { boundary, bytes: Buffer.concat([...chunks, Buffer.from(`--${boundary}--\r\n`)]) };
}

function headOf({ name, fileName, headers }: MultipartPart): string {
  const lines = headers.map((header) => header.join(': ').replace(/[\r\n]+/g, ' '));
  if (name !== undefined) {
    const file = fileName === undefined ? '' : `; filename="${escapeName(fileName)}"`;
    lines.unshift(`Content-Disposition: form-data; name="${escapeName(name)}"${file}`);
  }
  return [...lines, '', ''].join('\r\n');
}

/** Quotes and line ends are percent-encoded, as browsers do. */
function escapeName(name: string): string {
  return name.replace(/["\r\n]/g, encodeURIComponent).replaceAll('\\', '\\\\');
}

function unescapeName(name: string | undefined): string | undefined {
  return name?.replace(/%(?:22|0D|0A)/g, decodeURIComponent);
}
