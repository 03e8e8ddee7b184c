import type { Origin } from '../base/document.ts';
import type { ExactNumber, Json } from '../base/json.ts';

export type SchemaType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

export type NumericKeyword = (typeof NUMERIC_KEYWORDS)[number];

/** Requests leave out `readOnly` properties, and responses leave out `writeOnly` ones. */
export type Direction = 'request' | 'response';

/**
 * A JSON Schema of any dialect, normalised to the meaning of 2020-12.
 *
 * There is no `$ref`: all references to one schema are one object, so the graph has cycles and
 * walkers must remember what they have seen. `true` is `ANYTHING` and `false` is `NOTHING`.
 * `nullable` is folded in, so a schema accepts null exactly where its keywords do.
 */
export interface Schema {
  /** The name under which other schemas refer to this one. Unique within a spec. */
  name?: string;
  origin?: Origin;

  type?: SchemaType[];
  /** Also holds a `const`, as a list of one. */
  enum?: Json[];
  format?: string;

  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  /** The digits of those bounds above that a JavaScript number rounds, such as the int64 limits. */
  exact?: Partial<Record<NumericKeyword, ExactNumber>>;

  minLength?: number;
  maxLength?: number;
  /** ECMAScript syntax, unanchored. */
  pattern?: string;

  prefixItems?: Schema[];
  items?: Schema;
  unevaluatedItems?: Schema;
  contains?: Schema;
  minContains?: number;
  maxContains?: number;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;

  properties?: Map<string, Schema>;
  patternProperties?: Map<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  required?: string[];
  dependentRequired?: Map<string, string[]>;
  dependentSchemas?: Map<string, Schema>;
  minProperties?: number;
  maxProperties?: number;

  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
  discriminator?: Discriminator;

  readOnly?: boolean;
  writeOnly?: boolean;
  deprecated?: boolean;
  title?: string;
  default?: Json;
  /** From `example` and `examples`. They may break the schema. */
  examples?: Json[];
  xml?: XmlHints;
}

export interface Discriminator {
  propertyName: string;
  /** Every tag, explicit or implied by a name, for `oneOf` branches and `allOf` children alike. */
  mapping: Map<string, Schema>;
}

export interface XmlHints {
  name?: string;
  namespace?: string;
  prefix?: string;
  attribute?: boolean;
  wrapped?: boolean;
}

export const ANYTHING: Schema = Object.freeze({});
export const NOTHING: Schema = Object.freeze({ not: ANYTHING });

export const NUMERIC_KEYWORDS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
] as const;

export const COUNT_KEYWORDS = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minContains',
  'maxContains',
  'minProperties',
  'maxProperties',
] as const;

/** Keywords that hold one schema for parts of the value. */
export const PART_KEYWORDS = [
  'items',
  'unevaluatedItems',
  'contains',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
] as const;

/** Keywords that hold one schema for the value itself. */
export const CONDITION_KEYWORDS = ['not', 'if', 'then', 'else'] as const;

export const COMPOSITION_KEYWORDS = ['allOf', 'anyOf', 'oneOf'] as const;
