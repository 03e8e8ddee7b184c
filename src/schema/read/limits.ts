import { ExactNumber, type JsonNumber } from '../../base/json.ts';
import { compareNumbers } from '../decimal.ts';
import { COUNT_KEYWORDS, type NumericKeyword, type Schema } from '../model.ts';
import { assign, ignoreKeyword, type Source } from './source.ts';
import { isUsablePattern, readFlag, readNumber, readString } from './values.ts';

/** Reads the keywords that bound numbers, lengths and counts, and `pattern`. */
export function readLimits(source: Source, schema: Schema): void {
  readBound(source, schema, 'minimum', 'exclusiveMinimum');
  readBound(source, schema, 'maximum', 'exclusiveMaximum');
  const step = readNumber(source, 'multipleOf');
  if (step === undefined || Number(step) > 0) setNumber(schema, 'multipleOf', step);
  else ignoreKeyword(source, 'multipleOf', 'a number above 0');

  for (const keyword of COUNT_KEYWORDS) {
    const written = readNumber(source, keyword);
    if (written === undefined) continue;
    const count = Number(written);
    if (Number.isInteger(count) && count >= 0) schema[keyword] = count;
    else ignoreKeyword(source, keyword, 'a whole number from 0 up');
  }
  assign(schema, 'uniqueItems', readFlag(source, 'uniqueItems') || undefined);

  const pattern = readString(source, 'pattern');
  if (pattern && isUsablePattern(source, pattern, 'pattern')) schema.pattern = pattern;
}

/** Up to draft 4 and OpenAPI 3.0 the exclusive keyword is a flag; later it is the bound itself. */
function readBound(
  source: Source,
  schema: Schema,
  inclusive: NumericKeyword,
  exclusive: NumericKeyword,
): void {
  const bound = readNumber(source, inclusive);
  const written = source.raw[exclusive];
  if (typeof written === 'boolean' || written === 'true' || written === 'false') {
    const isExclusive = readFlag(source, exclusive);
    if (isExclusive && bound === undefined) {
      ignoreKeyword(source, exclusive, `a number where there is no "${inclusive}"`);
    }
    setNumber(schema, isExclusive ? exclusive : inclusive, bound);
    return;
  }
  setNumber(schema, inclusive, bound);
  setNumber(schema, exclusive, readNumber(source, exclusive));
}

function setNumber(schema: Schema, keyword: NumericKeyword, value: JsonNumber | undefined): void {
  if (value === undefined) return;
  const rounded = Math.max(-Number.MAX_VALUE, Math.min(Number(value), Number.MAX_VALUE));
  schema[keyword] = rounded;
  if (value instanceof ExactNumber && compareNumbers(value, rounded) !== 0) {
    schema.exact = { ...schema.exact, [keyword]: value };
  }
}
