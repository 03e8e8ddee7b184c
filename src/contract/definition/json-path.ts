import { messageOf } from '../../base/error.ts';
import { type JsonPath, parseJsonPath } from '../../base/json-path/parse.ts';
import { type Field, report } from './field.ts';

export interface WrittenPath {
  field: Field;
  text: string;
  parsed: JsonPath;
}

/** As in Jayway, the leading `$` may be left out. */
export function readJsonPath(field: Field, written: string): WrittenPath | undefined {
  const root = /^[.[]/.test(written) ? '$' : '$.';
  const text = written.startsWith('$') ? written : root + written;
  try {
    return { field, text, parsed: parseJsonPath(text) };
  } catch (error) {
    return report(field, {
      code: 'contract-invalid-path',
      message: `The JSONPath cannot be read: ${messageOf(error).replace(/\.$/, '')}.`,
      hint: "Write a path such as $.items[*].id or $['a key'].",
    });
  }
}
