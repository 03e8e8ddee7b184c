import { valueText } from '../../base/json-text.ts';
import type { FormBody, NamedValue } from '../model.ts';
import { fitExample, warnOfUnusedMatcher } from './examples.ts';
import { entries, type Field, invalid, oneOrMany } from './field.ts';
import { plainSteps } from './json-edits.ts';
import type { WrittenPath } from './json-path.ts';
import { readTextValue } from './named-values.ts';
import type { BodyMatcher } from './path-rules.ts';
import { ANY_TEXT } from './predefined.ts';

/** A form that is written as a mapping. A list repeats its name. */
export function readForm(body: Field): FormBody | undefined {
  const fields = entries(body).flatMap(([name, entry]) =>
    oneOrMany(entry).flatMap((field) => {
      const value = readTextValue({ ...field, value: field.value ?? '' });
      return value ? [{ name, ...value }] : [];
    }),
  );
  if (body.build.templates.some(({ at }) => at[0] === 'body')) {
    const hint = 'Write the body as the text that is sent.';
    return invalid(body, 'A field of a form cannot refer to the request.', hint);
  }
  return formOf(fields);
}

/** A form that is written as it is sent. Undefined where the text is no list of `name=value`. */
export function parseForm(text: string): FormBody | undefined {
  if (!text.split('&').every((pair) => /^[^=\s]+=.*$/.test(pair))) return undefined;
  const fields = Array.from(
    new URLSearchParams(text),
    ([name, sent]): NamedValue => ({ name, sent, accepts: { type: 'equal', value: sent } }),
  );
  return { kind: 'form', sent: text, fields };
}

/** In a form, the path `$.name` names a field. */
export function addFieldRule(body: FormBody, path: WrittenPath, written: BodyMatcher): FormBody {
  const [name, ...below] = plainSteps(path.text) ?? [];
  if (below.length > 0 || !body.fields.some((field) => field.name === name)) {
    warnOfUnusedMatcher(path.field, `${path.text} names no field of the form`);
    return body;
  }
  if (written.type === 'by_equality') return body;
  const rule = written.type === 'by_type' ? ANY_TEXT : written;
  const accepts = { writtenAt: path.field.path, ...rule };
  const fields = body.fields.map((field) => {
    if (field.name !== name) return field;
    const sent = fitExample(path.field, accepts, field.sent);
    return { name, accepts, ...(sent !== undefined && { sent: valueText(sent) }) };
  });
  return formOf(fields);
}

function formOf(fields: NamedValue[]): FormBody {
  const encoded = new URLSearchParams();
  for (const { name, sent } of fields) if (sent !== undefined) encoded.append(name, sent);
  return { kind: 'form', sent: encoded.toString(), fields };
}
