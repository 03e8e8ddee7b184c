import { isCredentialName, MASK } from '../../base/credentials.ts';
import { messageOf } from '../../base/error.ts';
import { isNumber, type Json } from '../../base/json.ts';
import { previewJson, stringifyJson, tryParseJson } from '../../base/json-text.ts';
import { seededRandom } from '../../base/random.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import { sampleRegex } from '../../base/regex/sample.ts';
import { acceptsValue, describeMatcher } from '../match/value.ts';
import type { Matcher } from '../model.ts';
import { type Field, report } from './field.ts';
import { PREDEFINED, type PredefinedName } from './predefined.ts';

const OPEN_END = /(?<=\w)\.\*$/;
const LONGEST_FILLED_ARRAY = 1000;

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

/** With a `replacement` to go on with, it is only a warning. */
export function reportMismatch(
  field: Field,
  example: Json | undefined,
  wanted: string,
  replacement?: Json,
): void {
  const isSecret = field.path.some((name) => isCredentialName(String(name)));
  const show = (value: Json): string => (isSecret ? MASK : previewJson(value));
  const shown = example === undefined ? 'A missing value' : `The example ${show(example)}`;
  const outcome = replacement === undefined ? '' : `; ${show(replacement)} would fit`;
  report(field, {
    code: 'contract-example-mismatch',
    severity: replacement === undefined ? 'error' : 'warning',
    message: `${shown} fails its own matcher, which expects ${wanted}${outcome}.`,
    hint: 'Change the example or the matcher. A regex must match the whole value.',
  });
}

/** The example, or where its matcher refuses that, a value that fits. */
export function fitExample(
  field: Field,
  matcher: Matcher,
  example: Json | undefined,
): Json | undefined {
  try {
    if (acceptsValue(matcher, example)) return example;
    const fitting = isTemplated(field) ? undefined : redraw(field, matcher, example);
    reportMismatch(field, example, describeMatcher(matcher, field.path), fitting);
    return fitting === undefined ? example : fitting;
  } catch (error) {
    return reportRegex(field, error) ?? example;
  }
}

/** The stub builds such a value from the request, so nothing can stand in for it. */
function isTemplated({ path, build }: Field): boolean {
  const below = path[1] === 'matchers' ? ['body'] : path.slice(1);
  return build.templates.some(({ at }) => at.every((step, index) => step === below[index]));
}

/** Stays as near to the example as it can: a number stays one, and an array keeps its items. */
function redraw(field: Field, matcher: Matcher, example: Json | undefined): Json | undefined {
  if (matcher.type === 'sameType') {
    const model = Array.isArray(example) && example.length > 0 ? example : matcher.example;
    if (!Array.isArray(model) || !Array.isArray(matcher.example)) return matcher.example;
    const length = Math.min(Math.max(model.length, matcher.min ?? 0), matcher.max ?? Infinity);
    if (model.length === 0 || length > LONGEST_FILLED_ARRAY) return undefined;
    return Array.from({ length }, (_, at) => model[at % model.length] ?? null);
  }
  const drawn = drawExample(field, matcher);
  if (typeof drawn !== 'string')
    return typeof example === 'string' && isNumber(drawn) ? String(drawn) : drawn;
  const number = isNumber(example) ? tryParseJson(drawn) : undefined;
  return isNumber(number) && acceptsValue(matcher, number) ? number : drawn;
}

export function warnOfUnusedMatcher(field: Field, cause: string): undefined {
  return report(field, {
    code: 'contract-no-effect',
    severity: 'warning',
    message: `The matcher has no effect: ${cause}.`,
    hint: 'Complete it, or remove it.',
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
  const example = drawExample(field, matcher, key);
  if (field.path[0] === 'request')
    field.build.generated.push(key[0] === 'request' ? key.slice(1) : key);
  if (example !== undefined) return example;
  return report(field, {
    code: 'contract-example-needed',
    message: `No example can be generated for ${describeMatcher(matcher)}.`,
    hint: 'Write an example value.',
  });
}

/** As `generateExample`, with no finding where there is none. */
export function drawExample(field: Field, matcher: Matcher, key = field.path): Json | undefined {
  const random = seededRandom(stringifyJson([field.build.seed, key]));
  switch (matcher.type) {
    case 'regex':
      if (matcher.predefined)
        return PREDEFINED[matcher.predefined as PredefinedName].generate(random);
      // An open end, as in `application/json.*`, is best left empty.
      return sampleRegex(matcher.pattern.replace(OPEN_END, ''), { dialect: 'java', random });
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
    case 'null':
      return null;
    case 'sameType':
      return matcher.example;
    default:
      return undefined;
  }
}
