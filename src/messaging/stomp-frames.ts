import { loadClient } from './client.ts';

export interface Frame {
  command: string;
  headers: Record<string, string>;
  /** Bytes are sent with a `content-length`, and text without one. */
  body?: Uint8Array | string;
}

export type ReceivedFrame = Frame & { body: Uint8Array };

export interface FrameCodec {
  encode(frame: Frame): Uint8Array | string;
  feed(chunk: Buffer): void;
}

const ESCAPES: Record<string, string> = { r: '\r', n: '\n', c: ':', '\\': '\\' };

/**
 * The client library's frames without its `Client`, which needs a WebSocket, and which reads the
 * header value `C:\new` as holding a line break.
 */
export function createFrameCodec(onFrame: (frame: ReceivedFrame) => void): FrameCodec {
  const { FrameImpl, Parser } = loadClient<typeof import('@stomp/stompjs')>('@stomp/stompjs');
  const parser = new Parser(
    ({ command = '', headers, binaryBody = new Uint8Array() }) => {
      // The first of a repeated header counts.
      const entries = headers.toReversed().map((header) => header.map(unescapeText));
      onFrame({ command, headers: Object.fromEntries(entries), body: binaryBody });
    },
    () => {},
  );
  return {
    encode({ command, headers, body = '' }) {
      const content =
        typeof body === 'string' ? { body, skipContentLengthHeader: true } : { binaryBody: body };
      const encoded = FrameImpl.marshall({
        command,
        headers,
        escapeHeaderValues: true,
        ...content,
      });
      return typeof encoded === 'string' ? encoded : new Uint8Array(encoded);
    },
    feed: (chunk) => parser.parseChunk(new Uint8Array(chunk).buffer),
  };
}

function unescapeText(text: string): string {
  return text.replace(/\\(.)/g, (whole, letter: string) => ESCAPES[letter] ?? whole);
}
