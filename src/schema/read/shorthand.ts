import type { Json } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { ANYTHING, NOTHING, type Schema } from '../model.ts';
import type { Flaw } from './source.ts';
import { guessType } from './types.ts';

/** Reads what stands in a schema's place but is no object. Only the booleans are right. */
export function readShorthand(value: Json, warn: (flaw: Flaw) => void): Schema {
  if (typeof value === 'boolean') return value ? ANYTHING : NOTHING;
  const problem = `A schema must be an object, but this is ${previewJson(value, 40)}`;
  const meant = typeof value === 'string' ? readWord(value) : undefined;
  if (!meant) {
    const message = `${problem}, so any value is accepted here.`;
    const hint = 'Check the indentation, or write a schema such as {type: string}.';
    warn({ code: 'schema-keyword-ignored', message, hint });
    return ANYTHING;
  }
  const message = `${problem}; it is read as ${meant.text}.`;
  warn({ code: 'schema-keyword-reinterpreted', message, hint: `Write ${meant.text}.` });
  return meant.schema;
}

function readWord(word: string): { schema: Schema; text: string } | undefined {
  if (word === 'true') return { schema: ANYTHING, text: word };
  if (word === 'false') return { schema: NOTHING, text: word };
  const type = guessType(word);
  return type && { schema: { type: [type] }, text: `{type: ${type}}` };
}
