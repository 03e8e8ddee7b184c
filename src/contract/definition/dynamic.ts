import type { Matcher, RequestReference } from '../model.ts';

/** A registered symbol, so that values from another copy of this package are known too. */
export const DYNAMIC: unique symbol = Symbol.for('stubwright.dynamic');

/** What a definition may hold where plain data would be the same on both sides. */
export type DynamicForm =
  /** Without an example, one is generated. */
  | { kind: 'matcher'; matcher: Matcher; example?: unknown }
  | { kind: 'like'; example: unknown; min?: unknown; max?: unknown }
  | { kind: 'equalJson'; value: unknown; example?: unknown }
  | { kind: 'optional'; value: unknown }
  /** Any value may have two sides, `sentTo` and `messageFrom` too. */
  | { kind: 'sides'; consumer?: unknown; producer?: unknown }
  /**
   * Literal and dynamic parts, joined into one text. A whole body of literals and `fromRequest`
   * parts is read as JSON or XML where it is that, with the references in quotes or not.
   */
  | { kind: 'text'; parts: unknown[] }
  | { kind: 'file'; path: unknown; asBytes: boolean }
  /** In a response, alone or as a part of `text`. Handlebars in a plain string means the same. */
  | { kind: 'fromRequest'; reference: RequestReference }
  /** On the producer's side, a call that supplies a sent value or judges a received one. */
  | { kind: 'execute'; code: unknown }
  /** Sends `value`, and accepts any text that starts with it. A dynamic `value` stands as it is. */
  | { kind: 'prefix'; value: unknown }
  /** A file among `multipart.params`. Each member may be dynamic; `content` also a file or bytes. */
  | { kind: 'named'; fileName: unknown; content: unknown; contentType?: unknown }
  /**
   * Entries of `matchers.body`. A plain `{ path, type, value }`, as in YAML, does as well: its path
   * is an XPath where the body is XML, and the `value` of a `by_command` is its code.
   */
  | { kind: 'jsonPath'; path: unknown; value: unknown }
  | { kind: 'xPath'; path: unknown; value: unknown };

export interface Dynamic<Kind extends DynamicForm['kind'] = DynamicForm['kind']> {
  readonly [DYNAMIC]: DynamicForm & { kind: Kind };
}

export function dynamicForm(value: unknown): DynamicForm | undefined {
  const isDynamic = typeof value === 'object' && value !== null && DYNAMIC in value;
  return isDynamic ? (value as Dynamic)[DYNAMIC] : undefined;
}
