import type { Draft, Header } from '../../protocol.ts';

/** A draft as the form holds it. */
export interface Fields {
  method: string;
  url: string;
  headers: string;
  body: string;
}

export function fieldsOf({ method, url, headers, body = '' }: Draft): Fields {
  const lines = headers.map(([name, value]) => `${name}: ${value}`);
  return { method, url, headers: lines.join('\n'), body };
}

export function draftOf(fields: Fields, original: Draft): Draft {
  const url = fields.url.trim();
  if (!url.startsWith('/'))
    throw new Error('Start the path with /: requests go to this mock only.');
  const lines = fields.headers.split('\n').filter((line) => line.trim() !== '');
  return {
    method: fields.method.trim().toUpperCase(),
    url,
    headers: lines.map(headerOf),
    body: bodyOf(fields.body, original.body),
    isBase64: original.isBase64,
  };
}

function headerOf(line: string): Header {
  const colon = line.indexOf(':');
  if (colon < 1) throw new Error(`Write the header "${line}" as "Name: value".`);
  return [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
}

/** A text area turns CRLF into LF when it is edited, which would break a multipart body. */
function bodyOf(text: string, original = ''): string | undefined {
  if (text === '') return undefined;
  const isEdited = text !== original;
  return isEdited && original.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;
}
