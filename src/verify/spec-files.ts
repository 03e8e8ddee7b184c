import type { Json } from '../base/json.ts';
import type { FieldEncoding, Parameter } from '../spec/model.ts';
import type { ParameterSlot } from './derive/model.ts';

/** What generated tests know of one operation. Schemas are JSON Schema 2020-12. */
export interface OperationFile {
  key: string;
  method: string;
  path: string;
  basePath?: string;
  secured?: boolean;
  parameters: ParameterSlot[];
  responses: ResponseEntry[];
}

export interface ResponseEntry {
  status: string;
  headers?: HeaderEntry[];
  content?: ContentEntry[];
}

export type HeaderEntry = Pick<
  Parameter,
  'name' | 'required' | 'style' | 'explode' | 'mediaType'
> & {
  schema: Json;
};

export interface ContentEntry {
  mediaType: string;
  schema?: Json;
  encoding?: Record<string, FieldEncoding>;
}

/** One named schema, under its name. */
export interface SchemaFile {
  $defs: Record<string, Json>;
}
