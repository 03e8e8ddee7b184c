import type { Origin } from '../../base/document.ts';
import type { Finding } from '../../base/finding.ts';
import type { Path } from '../../base/json.ts';
import type { Comparer, SchemaChange } from '../../schema/compare/model.ts';
import type { Direction } from '../../schema/model.ts';
import type { Operation } from '../../spec/model.ts';
import type { RuleCode } from './rules.ts';

export interface Pair<Part> {
  before: Part;
  after: Part;
}

/** A request, or the response under one status key. */
export interface Side {
  direction: Direction;
  status?: string;
}

export type MessageSite = Side &
  (
    | { part: 'status' | 'media-type' }
    | { part: 'value'; name: string }
    | { part: 'body'; path: Path }
  );

/** The part of an exchange that a change bears on, by which it is tied to a broken contract. */
export type Site = { part: 'route' } | MessageSite;

/** One difference, as one operation meets it. */
export interface Change {
  code: RuleCode;
  message: string;
  /** In the new spec, unless the part is gone. */
  origin: Origin;
  site?: Site;
  /** Changes with one code and identity are one finding. By default, the origin and the message. */
  identity?: string;
  /** Names a change in a named schema, whichever operation reaches it. */
  sharedName?: string;
  schemaChange?: SchemaChange;
}

/** What the comparisons within one operation share. */
export interface Scope {
  comparer: Comparer;
  report(change: Change): void;
}

/** One way in which an operation reaches a change. */
export interface Reach {
  operation: Operation;
  site?: Site;
}

/** A finding, and the words by which the accept file knows it. */
export interface NamedFinding {
  finding: Finding;
  name: string;
  /** Whether the name is unique without the operations. */
  standsAlone: boolean;
}
