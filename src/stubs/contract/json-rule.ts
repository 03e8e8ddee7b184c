import { isNumber, type Json, type JsonObject, type Path } from '../../base/json.ts';
import type { Step } from '../../base/json-path/model.ts';
import { parseJsonPath } from '../../base/json-path/parse.ts';
import { valueText } from '../../base/json-text.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import { acceptsValue } from '../../contract/match/value.ts';
import type { Matcher, PathRule } from '../../contract/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import { exactNumbersIn, regexCondition, steps } from './json-filter.ts';
import { lengthBounds, matcherSchema } from './json-schema.ts';
import type { ReportGap } from './value-pattern.ts';

const EACH = Symbol('each');
/** The steps that a schema can follow: a member, an item, or all of them. */
type PlainStep = Path[number] | typeof EACH;

const LAST_MEMBER = /(?:\.([\w-]+)|\['([^'\\]*)'\])$/;

interface RulePatterns {
  schemas: JsonObject[];
  patterns: ValuePattern[];
}

/** Every place that the rule's path names must pass, and there must be one unless it is optional. */
export function rulePatterns(
  rule: PathRule,
  sent: Json | undefined,
  reportGap: ReportGap,
): RulePatterns {
  const { matcher } = rule;
  const gap = (unchecked: string): void => {
    const message = `The stub does not check ${unchecked} at ${rule.path}.`;
    const hint = 'Use a path of member names, indexes and at most one [*].';
    reportGap(matcher.writtenAt ?? ['request', 'body'], message, hint);
  };
  const path = parseJsonPath(rule.path).steps.map(plainStep);
  if (!path.every((step) => step !== undefined)) {
    return { schemas: [], patterns: searchPatterns(rule, gap) };
  }
  const patterns = numberPatterns(path, matcher, sent);
  const wildcards = path.filter((step) => step === EACH).length;
  const mayLack = acceptsValue(matcher, undefined);
  if (wildcards === 0 || matcher.type !== 'sameType') {
    const some =
      wildcards > 0 && !mayLack ? [counted(path, { minItems: 1, minProperties: 1 })] : [];
    return { schemas: [everyPlace(path, matcherSchema(matcher), mayLack), ...some], patterns };
  }

  // On a wildcard path, the bounds count all that it selects, together.
  const { min = mayLack ? 0 : 1, max, ...unbounded } = matcher;
  const countable = wildcards === 1 && !Array.isArray(matcher.example);
  if (!countable && (matcher.min !== undefined || max !== undefined)) gap('the number of items');
  const bounds = countable ? lengthBounds(min, max) : { minItems: Math.min(min, 1) };
  const every = everyPlace(path, matcherSchema(unbounded), mayLack);
  return {
    schemas: min === 0 && max === undefined ? [every] : [every, counted(path, bounds)],
    patterns,
  };
}

function plainStep(step: Step): PlainStep | undefined {
  if (step.kind === 'wildcard') return EACH;
  if (step.kind === 'property' && step.names.length === 1) return step.names[0];
  const [index = -1, ...others] = step.kind === 'index' ? step.indexes : [];
  return index >= 0 && others.length === 0 ? index : undefined;
}

function everyPlace(path: PlainStep[], leaf: JsonObject, mayLack: boolean): JsonObject {
  return path.reduceRight((inner, step): JsonObject => {
    if (mayLack) return below(step, inner);
    if (step === EACH) return { type: ['array', 'object'], ...below(step, inner) };
    if (typeof step === 'number')
      return { type: 'array', minItems: step + 1, ...below(step, inner) };
    return { type: 'object', required: [step], ...below(step, inner) };
  }, leaf);
}

function below(step: PlainStep, inner: JsonObject): JsonObject {
  if (step === EACH) return { items: inner, additionalProperties: inner };
  if (typeof step === 'string') return { properties: { [step]: inner } };
  return { prefixItems: [...Array.from({ length: step }, () => ({})), inner] };
}

/** Some container at the path's last wildcard must meet the bounds. */
function counted(path: PlainStep[], bounds: JsonObject): JsonObject {
  return path.slice(0, path.lastIndexOf(EACH)).reduceRight((inner, step): JsonObject => {
    return step === EACH ? { contains: inner } : below(step, inner);
  }, bounds);
}

/** Refuses a number that fails the regex. The schema judges every other value. */
function numberPatterns(
  path: PlainStep[],
  matcher: Matcher,
  sent: Json | undefined,
): ValuePattern[] {
  const text = (part: PlainStep[]): string =>
    part.map((step) => (step === EACH ? '[*]' : steps([step]))).join('');
  // A filter on an array tests its items, and a filter on an object tests that object.
  const split = path.lastIndexOf(EACH);
  const operand = split < 0 ? `$${text(path)}` : `@${text(path.slice(split + 1))}`;
  const passes = regexCondition(operand, { ...matcher, optional: true }, exactNumbersIn(sent));
  if (passes === undefined || path.length === 0) return [];
  const scope = split < 0 ? '' : text(path.slice(0, split));
  return [{ not: { matchesJsonPath: `$${scope}[?(!${passes})]` } }];
}

/** For a path with `..`, a filter, a slice or a function, which only JSONPath can follow. */
function searchPatterns({ path, matcher }: PathRule, gap: (what: string) => void): ValuePattern[] {
  const found: ValuePattern = { matchesJsonPath: path };
  if (matcher.type === 'absent') return [{ not: found }];
  const present = matcher.optional ? [] : [found];
  const last = LAST_MEMBER.exec(path);
  const operand = `@${steps([last?.[1] ?? last?.[2] ?? ''])}`;
  const passes = valueCondition(operand, matcher);
  if (!last || passes === undefined) {
    if (matcher.type !== 'command') gap('the value, only that there is one,');
    return present;
  }
  // `$..id` keeps both dots before the filter.
  const owner = path.slice(0, last.index).replace(/(?<!\.)\.$/, '..');
  const isSet = matcher.optional ? `${operand} && ${operand} != null` : operand;
  return [...present, { not: { matchesJsonPath: `${owner}[?(${isSet} && !(${passes}))]` } }];
}

function valueCondition(operand: string, matcher: Matcher): string | undefined {
  if (matcher.type === 'null') return `${operand} == null`;
  if (matcher.type !== 'equal') return regexCondition(operand, { ...matcher, optional: false }, []);
  const { value } = matcher;
  if (isNumber(value) || value === null) return `${operand} == ${value}`;
  if (typeof value === 'object') return undefined;
  return regexCondition(operand, { type: 'regex', pattern: escapeRegex(valueText(value)) }, []);
}
