import type { Origin } from '../../base/document.ts';
import type { Json, Path } from '../../base/json.ts';
import type { Direction, Schema } from '../model.ts';

export type ChangeKind =
  | 'type'
  | 'null'
  | 'enum'
  | 'format'
  | 'pattern'
  | 'bounds'
  | 'multiple-of'
  | 'length'
  | 'items'
  | 'unique'
  | 'required'
  | 'property-added'
  | 'property-removed'
  | 'additional-properties'
  | 'branch'
  | 'discriminator'
  | 'default'
  | 'deprecated'
  | 'other';

/** `narrowed`: the new schema rejects a value that the old one accepts. `widened` is the reverse. */
export type Effect = 'narrowed' | 'widened' | 'neutral' | 'undecided';

export interface SchemaChange {
  kind: ChangeKind;
  effect: Effect;
  /** From the root value, by the shortest way. `0` stands for any item, and `*` for any other key. */
  path: Path;
  /** The same wherever one change in a shared schema is reached. */
  id: string;
  /** The nearest named schema that holds the change. */
  schemaName?: string;
  /** In the new spec where it can be. */
  origin?: Origin;
  /** The keyword at `origin` that changed, unless it is gone. */
  keyword?: string;
  /** Reads after the path: "maxLength went from 100 to 50". */
  detail: string;
  /**
   * On `property-added` and `property-removed`. `required` is of the version that declares the
   * property, and `closed` of the one that does not. The effect follows from the two: a required
   * property narrows when added and widens when removed, and a closed object does the reverse.
   * Where both hold there are two changes, and where neither does the change is neutral.
   */
  property?: { required: boolean; closed: boolean };
  /**
   * A whole value that only one version accepts, confirmed by Ajv. On each change that narrows or
   * widens, unless such a value is too large to show.
   */
  witness?(): Json | undefined;
}

export interface Comparer {
  compare(before: Schema, after: Schema, direction: Direction): SchemaChange[];
  /**
   * Searches for the witness of a change that narrows or widens. Where there is none, and other
   * keywords may cancel the change, it comes back `undecided`. Call it on what will be reported.
   */
  confirm(change: SchemaChange): SchemaChange;
}
