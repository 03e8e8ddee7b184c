import { messageOf } from '../../base/error.ts';
import { type Json, jsonEqual, type Path, valueAt } from '../../base/json.ts';
import { type JsonPath, parseJsonPath } from '../../base/json-path/parse.ts';
import { selectJsonPath } from '../../base/json-path/select.ts';
import { matchJsonBody } from '../match/body.ts';
import type { JsonBody, JsonPattern, Matcher, PathRule } from '../model.ts';
import { reportMismatch, reportRegex, warnWithoutExample } from './examples.ts';
import { child, type Field, invalid, report, unsupported } from './field.ts';

/** A matcher as written. Two kinds take their meaning from the example at their path. */
export type BodyMatcher =
  Matcher | { type: 'by_equality' } | { type: 'by_type'; min?: number; max?: number };

export interface WrittenPath {
  field: Field;
  text: string;
  parsed: JsonPath;
}

export function readJsonPath(field: Field, written: string): WrittenPath | undefined {
  if (written.startsWith('/')) {
    return unsupported(field, 'An XPath matcher', { hint: 'Remove it; XML is compared as text.' });
  }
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

/** Adds a rule to `body`, and hands what it selects over from the example to the rule. */
export function addPathRule(
  message: Field,
  body: JsonBody,
  path: WrittenPath,
  written: BodyMatcher,
): void {
  const selected = body.sent === undefined ? [] : selectJsonPath(path.parsed, body.sent);
  const matcher = completeMatcher(
    path,
    written,
    selected.map(({ value }) => value),
  );
  if (!matcher) return;
  const rule = { path: path.text, matcher: { writtenAt: path.field.path, ...matcher } };
  body.rules.push(rule);
  if (selected.length > 0) {
    checkRule(child(message, 'body'), rule, body.sent ?? null);
  } else if (!matcher.optional && matcher.type !== 'absent') {
    const text = `${path.text} selects nothing in the example body, which thus fails this matcher.`;
    warnWithoutExample(path.field, text, 'Mend the path, or add the value to the body.');
  }
  for (const place of selected) {
    // A function such as length() gives a value that stands nowhere in the body.
    if (valueAt(body.sent, place.path) === place.value)
      body.accepts = release(body.accepts, place.path);
  }
}

function completeMatcher(
  path: WrittenPath,
  written: BodyMatcher,
  examples: Json[],
): Matcher | undefined {
  if (written.type !== 'by_equality' && written.type !== 'by_type') return written;
  const [example] = examples;
  if (example === undefined) {
    return report(path.field, {
      code: 'contract-example-needed',
      message: `${written.type} needs an example, but ${path.text} selects nothing in the body.`,
      hint: 'Mend the path, or add the value to the body.',
    });
  }
  if (written.type === 'by_type') {
    const isBounded = written.min !== undefined || written.max !== undefined;
    if (!isBounded || Array.isArray(example) || !path.parsed.definite) {
      return { ...written, type: 'sameType', example };
    }
    const message = `Only an array can have bounds, and ${path.text} is none.`;
    return invalid(path.field, message, 'Remove minOccurrence and maxOccurrence.');
  }
  // Values that differ need no rule: the example already demands each of them.
  if (!examples.every((other) => jsonEqual(other, example))) return undefined;
  return example === null ? { type: 'null' } : { type: 'equal', value: example };
}

function checkRule(body: Field, rule: PathRule, sent: Json): void {
  try {
    const alone: JsonBody = { kind: 'json', accepts: { kind: 'anything' }, rules: [rule] };
    for (const { path, actual, expected } of matchJsonBody(alone, sent)) {
      reportMismatch({ ...body, path: [...body.path, ...path] }, actual, expected);
    }
  } catch (error) {
    reportRegex({ ...body, path: rule.matcher.writtenAt ?? body.path }, error);
  }
}

function release(pattern: JsonPattern, [step, ...rest]: Path): JsonPattern {
  if (step === undefined) return { kind: 'anything' };
  if (pattern.kind === 'object') {
    const inner = pattern.members.get(String(step));
    if (inner) pattern.members.set(String(step), release(inner, rest));
  } else if (pattern.kind === 'array') {
    const inner = pattern.items[Number(step)];
    if (inner) pattern.items[Number(step)] = release(inner, rest);
  }
  return pattern;
}
