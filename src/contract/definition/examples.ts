import { isCredentialName, MASK } from '../../base/credentials.ts';
import { messageOf } from '../../base/error.ts';
import type { Json } from '../../base/json.ts';
import { previewJson, stringifyJson } from '../../base/json-text.ts';
import { seededRandom } from '../../base/random.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import { sampleRegex } from '../../base/regex/sample.ts';
import { acceptsValue, describeMatcher } from '../match/value.ts';
import type { Matcher } from '../model.ts';
import { type Field, report } from './field.ts';
import { PREDEFINED, type PredefinedName } from './predefined.ts';

/** The matcher, unless its regex is broken. */
export function checkedMatcher(field: Field, matcher: Matcher): Matcher | undefined {
  try {
    if ('pattern' in matcher) compileJavaRegex(matcher.pattern);
    return matcher;
  } catch (error) {
    return reportRegex(field, error);
  }
}

export function reportRegex(field: Field, error: unknown): undefined {
  return report(field, {
    code: 'contract-invalid-regex',
    message: `The regular expression cannot be used: ${messageOf(error).replace(/\.$/, '')}.`,
    hint: "Use Java's syntax. In YAML, single quotes keep backslashes as they are.",
  });
}

/** Reports an example, written at `field`, that its own matcher refuses. */
export function checkExample(field: Field, matcher: Matcher, example: Json | undefined): void {
  try {
    if (!acceptsValue(matcher, example))
      reportMismatch(field, example, describeMatcher(matcher, field.path));
  } catch (error) {
    reportRegex(field, error);
  }
}

export function reportMismatch(field: Field, example: Json | undefined, wanted: string): void {
  const isSecret = field.path.some((name) => isCredentialName(String(name)));
  const shown =
    example === undefined
      ? 'A missing value'
      : `The example ${isSecret ? MASK : previewJson(example)}`;
  report(field, {
    code: 'contract-example-mismatch',
    message: `${shown} fails its own matcher, which expects ${wanted}.`,
    hint: 'Change the example or the matcher. A regex must match the whole value.',
  });
}

export function warnWithoutExample(field: Field, message: string, hint: string): void {
  report(field, { code: 'contract-matcher-without-example', severity: 'warning', message, hint });
}

/** A value that the matcher accepts, the same on every run. Undefined for an absent one. */
export function generateExample(
  field: Field,
  matcher: Matcher,
  key = field.path,
): Json | undefined {
  if (matcher.type === 'absent') return undefined;
  const example = draw(matcher, stringifyJson([field.build.seed, key]));
  if (example !== undefined) return example;
  return report(field, {
    code: 'contract-example-needed',
    message: `No example can be generated for ${describeMatcher(matcher)}.`,
    hint: 'Write an example value.',
  });
}

function draw(matcher: Matcher, seed: string): Json | undefined {
  const random = seededRandom(seed);
  switch (matcher.type) {
    case 'regex':
      if (matcher.predefined)
        return PREDEFINED[matcher.predefined as PredefinedName].generate(random);
      return sampleRegex(matcher.pattern, { dialect: 'java', random });
    case 'notRegex':
      return ['other', '0', '-', ''].find((text) => acceptsValue(matcher, text));
    case 'equal':
      return matcher.value;
    case 'contains':
      return matcher.text;
    case 'equalJson':
      return stringifyJson(matcher.value);
    case 'equalXml':
      return matcher.xml;
    default:
      return undefined;
  }
}
