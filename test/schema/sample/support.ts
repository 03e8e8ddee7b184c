import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { parseDocuments } from '../../../src/base/document.ts';
import { valueAt } from '../../../src/base/json.ts';
import { createSchemaReader } from '../../../src/schema/read.ts';

/** Reads a schema whose references point into its own `$defs`. */
export function schemaOf(raw) {
  const [document] = parseDocuments(JSON.stringify(raw, null, 2), 'schema.json');
  const at = (path) => ({ document, path, value: valueAt(document.value, path) });
  const reader = createSchemaReader({
    resolve: (ref) => at(ref.split('/').slice(1)),
    report: () => {},
    namedSchemas: () => Object.keys(raw.$defs ?? {}).map((name) => at(['$defs', name])),
  });
  return reader.read(document.value, { document, path: [] });
}

const ajv = addFormats(new Ajv2020({ strict: false, validateSchema: false, addUsedSchema: false }));

/** The verdict of a validator that knows nothing of OpenAPI and shares no code with ours. */
export function plainValidator(raw) {
  return ajv.compile(raw);
}

export const ref = (name) => ({ $ref: `#/$defs/${name}` });
export const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
export const array = (items, rest = {}) => ({ type: 'array', items, ...rest });
export const string = { type: 'string' };
export const integer = { type: 'integer' };
export const number = { type: 'number' };
export const boolean = { type: 'boolean' };
