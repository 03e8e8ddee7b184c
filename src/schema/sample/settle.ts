import { isObject, type Json, type Path } from '../../base/json.ts';
import type { Schema } from '../model.ts';
import { findDisputes } from './literal.ts';
import { fillFromSchema, type Sample, type SampleOptions, sample } from './sample.ts';

/**
 * A valid example of a response as it is, unless a literal reading of the schema refuses it.
 * Then the disputed fields are drawn anew, or else the whole body, if that ends the dispute.
 */
export function settleExample(schema: Schema, example: Json, options: SampleOptions): Sample {
  const paths = findDisputes([schema], example).map(({ path }) => path);
  if (paths.length === 0) return { value: example };
  const isSettled = ({ value, problem }: Sample): boolean =>
    !problem && findDisputes([schema], value).length === 0;
  const mended = fillFromSchema(schema, paths.reduce(withoutField, example), options);
  if (isSettled(mended)) return mended;
  const fresh = sample(schema, options);
  return isSettled(fresh) ? fresh : { value: example, disputed: true };
}

function withoutField(value: Json, [step, ...deeper]: Path): Json {
  if (Array.isArray(value)) {
    return value.map((item, index) => (index === step ? withoutField(item, deeper) : item));
  }
  if (!isObject(value)) return value;
  const fields = Object.entries(value).flatMap(([name, field]) => {
    if (name !== step) return [[name, field]];
    return deeper.length === 0 ? [] : [[name, withoutField(field, deeper)]];
  });
  return Object.fromEntries(fields);
}
