import { messageOf } from './error.ts';

const TOKEN =
  /\s+|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|-?\d[\d.eE+-]*|true|false|null|[{}[\]:]|,(?!\s*[}\]])/y;

/** Where and why `JSON.parse` failed. Its own message often has no position. */
export function explainJsonError(text: string, error: unknown): { offset: number; reason: string } {
  const [reason = '', position] = messageOf(error).split(/(?: in JSON)? at position (\d+)/);
  const stated = position === undefined ? text.length : Number(position);
  let offset = 0;
  TOKEN.lastIndex = 0;
  while (TOKEN.test(text)) offset = TOKEN.lastIndex;
  if (offset < text.length && offset <= stated) {
    return { offset, reason: describeStray(text.slice(offset, offset + 20)) };
  }
  // Without a position, the message quotes the text around the fault, which may be a credential.
  return { offset: stated, reason: reason.replace(/, (?:\.\.\.)?".*/s, '').toLowerCase() };
}

function describeStray(text: string): string {
  if (/^\/[/*]/.test(text)) return 'JSON has no comments';
  if (text.startsWith(',')) return 'a comma stands before a closing bracket';
  if (text.startsWith('"')) return 'a string is not closed on its line';
  return `unexpected "${/^(?:\w+|.)/su.exec(text)?.[0]}"`;
}
