import type { Origin } from '../base/document.ts';
import type { Finding } from '../base/finding.ts';
import type { Json } from '../base/json.ts';
import type { Schema } from '../schema/model.ts';

/** An OpenAPI or Swagger description of any version. Nothing here tells which it was. */
export interface Api {
  /** The file, URL or `GITREF:path` as the user gave it. */
  source: string;
  /** Every local file that was read, for watching. */
  files: string[];
  title: string;
  version: string;
  /**
   * The paths of `servers`, first one first, such as `/api/v1`. A server with no path is left out,
   * unless it comes first and another has one: then it is an empty string.
   */
  basePaths: string[];
  operations: Operation[];
}

/**
 * Parameters, bodies and responses may be read on first use, so that a large spec starts fast.
 * Routing needs only `method`, `path` and `basePaths`.
 */
export interface Operation {
  /** Method and path template: `GET /projects/{projectId}`. Unique within a spec. */
  key: string;
  /** Upper case. */
  method: string;
  /** The template as declared, with no base path. */
  path: string;
  /** The spec's base paths, unless the path or the operation has `servers` of its own. */
  basePaths: string[];
  operationId?: string;
  summary?: string;
  tags: string[];
  deprecated: boolean;
  /** Path-level and operation-level parameters, merged by name and location. */
  readonly parameters: Parameter[];
  readonly requestBody: RequestBody | undefined;
  readonly responses: Response[];
  /** Alternatives, each needing all its schemes. An empty list or alternative allows anyone. */
  security: SecurityRequirement[][];
  /** Set where the operation is unusable. Its broken parts are then empty. Reads every schema. */
  readonly flaw: Finding | undefined;
  /** What a `?query` or `#fragment` in `path` demands of a request. Mostly empty. */
  readonly selectors: RouteSelector[];
  origin: Origin;
}

/** Tells operations on one path apart, as in `/?Action=Send` or `/#X-Target=Send`. */
export interface RouteSelector {
  in: 'query' | 'header';
  name: string;
  /** Without one, any value will do. */
  value?: string;
}

export type ParameterLocation = 'path' | 'query' | 'header' | 'cookie';

export type ParameterStyle =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited'
  | 'deepObject';

/** A parameter, or a response header. */
export interface Parameter {
  name: string;
  in: ParameterLocation;
  required: boolean;
  deprecated: boolean;
  schema: Schema;
  style: ParameterStyle;
  explode: boolean;
  allowEmptyValue: boolean;
  /** Set where the value is a document, such as JSON, in place of a styled value. */
  mediaType?: string;
  examples: Example[];
  origin: Origin;
}

export interface RequestBody {
  required: boolean;
  content: Content[];
  origin: Origin;
}

export interface Response {
  /** `200`, `2XX` or `default`. */
  status: string;
  description: string;
  headers: Parameter[];
  content: Content[];
  origin: Origin;
}

/** A body in one media type. */
export interface Content {
  /** As declared: it may have parameters, or be a range such as `image/*`. */
  mediaType: string;
  /** Read on first use. */
  readonly schema?: Schema;
  examples: Example[];
  /** How the fields of a form or multipart body are written, by field name. */
  encoding: Map<string, FieldEncoding>;
  origin: Origin;
}

export interface FieldEncoding {
  contentType?: string;
  style: ParameterStyle;
  explode: boolean;
}

export interface Example {
  /** Its key under `examples`. A lone `example` has none. */
  name?: string;
  /** As written. It may break its schema. */
  value: Json;
  origin: Origin;
}

export interface SecurityRequirement {
  name: string;
  scheme: SecurityScheme;
  scopes: string[];
}

export type SecurityScheme =
  | { type: 'apiKey'; in: 'header' | 'query' | 'cookie'; name: string }
  /** `scheme` is lower case: `basic`, `bearer`. */
  | { type: 'http'; scheme: string }
  | { type: 'oauth2' | 'openIdConnect' | 'mutualTLS' };
