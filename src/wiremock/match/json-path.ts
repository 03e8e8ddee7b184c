import { isObject, type Json } from '../../base/json.ts';
import { type JsonPath, parseJsonPath } from '../../base/json-path/parse.ts';
import { selectJsonPath } from '../../base/json-path/select.ts';
import { jacksonText, javaText } from '../java-text.ts';
import { pathOperand } from './operand.ts';
import { type Operator, Value } from './value.ts';

export const matchesJsonPath: Operator = {
  compile(pattern, compileNested) {
    const { expression, nested } = pathOperand(pattern.matchesJsonPath);
    const path = parseJsonPath(expression);
    if (!nested) return ({ json }) => json !== undefined && isFilled(readJsonPath(path, json));
    const test = compileNested(nested);
    return ({ text = '', json }) => {
      if (json === undefined && /^\s*[<{[]/.test(text)) return false;
      const found = json === undefined ? undefined : readJsonPath(path, json);
      const texts = textsOf(found, nested.equalToJson !== undefined);
      if (texts.length === 0) return nested.absent !== undefined;
      return texts.some((item) => test(new Value(item)));
    };
  },
  explain(pattern, json) {
    const { expression, nested } = pathOperand(pattern.matchesJsonPath);
    const expected = nested ? { pattern: nested } : { rule: 'a value' };
    return [{ at: expression, expected, actual: readJsonPath(parseJsonPath(expression), json) }];
  },
};

/** As Jayway's `read`: the value for a definite path, and a list for any other. */
export function readJsonPath(path: JsonPath, json: Json): Json | undefined {
  const values = selectJsonPath(path, json).map(({ value }) => value);
  return path.definite ? values[0] : values;
}

function isFilled(found: Json | undefined): boolean {
  if (Array.isArray(found) || isObject(found)) return Object.keys(found).length > 0;
  return found !== undefined && found !== null;
}

function textsOf(found: Json | undefined, listAsWhole: boolean): string[] {
  if (found === undefined || found === null) return [];
  if (Array.isArray(found) && !listAsWhole) return found.map(javaText);
  return [Array.isArray(found) || isObject(found) ? jacksonText(found) : javaText(found)];
}
