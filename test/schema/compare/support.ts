import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { toPlain } from '../../../src/base/json.ts';
import { toJsonSchema } from '../../../src/schema/write.ts';

const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
addFormats(ajv);

/** A plain Ajv on the whole schema, apart from the one that confirms witnesses. */
export function judge(schema, direction) {
  const jsonSchema = toPlain(toJsonSchema(schema, direction));
  ajv.opts.unevaluated = JSON.stringify(jsonSchema).includes('unevaluated');
  const accepts = ajv.compile(jsonSchema);
  return (value) => accepts(toPlain(value));
}
