import { type Json, jsonEqual, valueAt } from '../../base/json.ts';
import { selectJsonPath } from '../../base/json-path/select.ts';
import { previewJson } from '../../base/json-text.ts';
import { matchJsonBody } from '../match/body.ts';
import type { Mismatch } from '../match/mismatch.ts';
import type { JsonBody, Matcher } from '../model.ts';
import { withValueAt } from '../templates.ts';
import {
  drawExample,
  fitExample,
  reportMismatch,
  reportRegex,
  warnOfUnusedMatcher,
  warnWithoutExample,
} from './examples.ts';
import { child, type Field, invalid, producerSends, report } from './field.ts';
import { plainSteps, plant, release } from './json-edits.ts';
import type { WrittenPath } from './json-path.ts';

/** A matcher as written. Two kinds take their meaning from the example at their path. */
export type BodyMatcher =
  Matcher | { type: 'by_equality' } | { type: 'by_type'; min?: number; max?: number };

const PATH_HINT = 'Mend the path, or add the value to the body.';

/** Adds a rule to `body`, and hands what it selects over from the example to the rule. */
export function addPathRule(
  message: Field,
  body: JsonBody,
  path: WrittenPath,
  written: BodyMatcher,
): void {
  const select = (): ReturnType<typeof selectJsonPath> =>
    body.sent === undefined ? [] : selectJsonPath(path.parsed, body.sent);
  const complete = (): Matcher | undefined =>
    completeMatcher(
      path,
      written,
      select().map(({ value }) => value),
    );
  const first = complete();
  if (!first) return;
  const isUsable =
    select().length > 0
      ? mendExample(child(message, 'body'), body, path, first)
      : addExample(message, body, path, first);
  const matcher = isUsable ? complete() : undefined;
  if (!matcher) return;
  body.rules.push({ path: path.text, matcher: { writtenAt: path.field.path, ...matcher } });
  for (const place of select()) {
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
    const message = `${written.type} needs an example, but ${path.text} selects nothing in the body.`;
    return report(path.field, { code: 'contract-example-needed', message, hint: PATH_HINT });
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

/** A request must reach its own stub, so it gets the value, or else the rule is dropped. */
function addExample(message: Field, body: JsonBody, path: WrittenPath, matcher: Matcher): boolean {
  if (matcher.optional || matcher.type === 'absent') return true;
  const cause = `${path.text} selects nothing in the example body`;
  if (!producerSends(path.field)) {
    // `check` judges what the schema puts there.
    if (child(message, 'fillFromSchema').value === true) return true;
    warnWithoutExample(path.field, `${cause}, which thus fails this matcher.`, PATH_HINT);
    return true;
  }
  const steps = plainSteps(path.text);
  const value = drawExample(path.field, matcher, [path.text]);
  const planted = steps && value !== undefined ? plant(body.sent, steps, value) : undefined;
  if (!steps || planted === undefined) {
    warnOfUnusedMatcher(path.field, cause);
    return false;
  }
  body.accepts = release(body.sent === undefined ? undefined : body.accepts, steps, true);
  body.sent = planted;
  warnWithoutExample(
    path.field,
    `${cause}; ${previewJson(value ?? null)} is sent there.`,
    PATH_HINT,
  );
  return true;
}

/** Replaces each value that fails the rule. Returns whether the rule can stay. */
function mendExample(field: Field, body: JsonBody, path: WrittenPath, matcher: Matcher): boolean {
  const rules = [{ path: path.text, matcher }];
  const alone: JsonBody = { kind: 'json', accepts: { kind: 'anything' }, rules };
  const fieldAt = (mismatch: Mismatch): Field => ({
    ...field,
    path: [...field.path, ...mismatch.path],
  });
  try {
    for (const mismatch of matchJsonBody(alone, body.sent ?? null)) {
      const standsThere = valueAt(body.sent, mismatch.path) === mismatch.actual;
      if (!standsThere || matcher.type === 'absent') {
        reportMismatch(fieldAt(mismatch), mismatch.actual, mismatch.expected);
        continue;
      }
      const fitting = fitExample(fieldAt(mismatch), matcher, mismatch.actual);
      if (fitting === undefined) continue;
      body.sent = withValueAt(body.sent, mismatch.path, fitting);
      if (mismatch.actual === undefined) body.accepts = release(body.accepts, mismatch.path, true);
    }
    return true;
  } catch (error) {
    return reportRegex({ ...field, path: matcher.writtenAt ?? path.field.path }, error) ?? false;
  }
}
