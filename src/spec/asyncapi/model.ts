import type { Origin } from '../../base/document.ts';
import type { Finding } from '../../base/finding.ts';
import type { Schema } from '../../schema/model.ts';

/** An AsyncAPI 2.x or 3.x document. Nothing here tells which it was. */
export interface AsyncApi {
  /** The document's name in findings. It holds no credentials. */
  source: string;
  /** Every local file that was read, for watching. */
  files: string[];
  channels: Channel[];
  /** The document's own flaws. */
  findings(): Finding[];
}

/** What the described application does with a message. */
export type Action = 'send' | 'receive';

export interface Channel {
  name: string;
  /** May hold `{parameters}`. Undefined where it is known only at run time. */
  address?: string;
  parameters: Map<string, Schema>;
  /** An action that is left out is not allowed. With an empty list, no message is described. */
  messages: Partial<Record<Action, Message[]>>;
  /** Where replies go whose address is taken from a message that was received here. */
  dynamicReplies: Channel[];
  /** Set where the channel is unusable. */
  flaw?: Finding;
}

export interface Message {
  name: string;
  contentType?: string;
  /** Describes one object that holds all application headers. */
  headers?: Shape;
  payload?: Shape;
  origin: Origin;
}

/** A JSON Schema, or the media type of a schema language that is not read, such as Avro. */
export type Shape = { schema: Schema } | { foreignFormat: string };
