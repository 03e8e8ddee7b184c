import type { Origin } from '../../base/document.ts';
import type { Json, Path } from '../../base/json.ts';
import type { Direction, Schema } from '../model.ts';

/** One way to satisfy some schemas: `allOf` is flattened, and each choice of a branch is made. */
export interface Shape {
  /** The value must meet the own keywords of all of these. */
  parts: Schema[];
  /** It must match none of these: each `not`, and the `oneOf` branches that were not chosen. */
  rivals: Schema[];
}

/** Where in a body a value stands, and all that it may depend on. */
export interface Place {
  path: Path;
  /** The field's name, or the name of the list that holds the value. */
  name: string;
  /** The names of the enclosing object, in snake case: its field and its schema. */
  owner: string;
  /** Shared by the fields of one object, so that they can agree with each other. */
  ownerSeed: string;
  /** 0 for the first item of a list. Other numbers ask for other values. */
  variant: number;
  /** How many objects enclose the value. */
  depth: number;
  /** The object and array schemas that enclose the value. */
  ancestors: readonly Schema[];
  /** Values that a list already holds. */
  taken?: readonly Json[];
  /** What the user has written here. It is kept. */
  given?: Json;
  ignoreExamples?: boolean;
}

export interface Cause {
  path: Path;
  reason: string;
  origin?: Origin;
}

/** A drawn value. With no faults it is valid. */
export interface Draft {
  value: Json;
  faults: number;
  cause?: Cause;
  /** An object or array whose parts were each drawn, and so validated, on their own. */
  assembled?: boolean;
  /** Valid as its schemas are meant, but not as they are written. */
  disputed?: boolean;
}

/** One pass over a schema. */
export interface Run {
  direction: Direction;
  minimal: boolean;
  /** The HTTP status of the response that the value is for. */
  status?: number;
  /** Objects above this depth get all their fields, those at it the flat ones, the rest none. */
  reach: number;
  /** Set once something was left out that a greater reach would bring in. */
  truncated: boolean;
  /** Values in the body so far, and how many it may hold. */
  size: number;
  budget: number;
  /** Values drawn so far, discarded ones too. */
  work: number;
  mostWork: number;
  draw(schemas: Schema[], place: Place): Draft;
}
