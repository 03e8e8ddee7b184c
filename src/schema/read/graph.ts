import type { Origin } from '../../base/document.ts';
import type { StubwrightError } from '../../base/error.ts';
import type { JsonObject } from '../../base/json.ts';
import type { Schema } from '../model.ts';

/** A schema object and what is known of it. */
export interface SchemaNode {
  raw: JsonObject;
  origin: Origin;
  schema: Schema;
  /** The nodes that hold or refer to this one. */
  users: SchemaNode[];
  /** The bad reference that this node reaches. */
  error?: StubwrightError;
}

/** Marks a node, and all that reach it, as unusable. */
export function spoil(node: SchemaNode, error: StubwrightError): void {
  const pending = [node];
  for (const next of pending) {
    if (next.error) continue;
    next.error = error;
    for (const user of next.users) pending.push(user);
  }
}

export function link(user: SchemaNode, used: SchemaNode): void {
  used.users.push(user);
  if (used.error) spoil(user, used.error);
}
