import { isObject } from '../../base/json.ts';
import type { MultiValuePattern, ValuePattern } from '../model.ts';
import { templateRegex } from '../path-template.ts';
import { after, before, equalToDateTime } from './date-time/operators.ts';
import { equalToJson } from './equal-to-json.ts';
import { equalToXml } from './equal-to-xml.ts';
import { matchesJsonPath } from './json-path.ts';
import { matchesJsonSchema } from './json-schema.ts';
import { listOperand, textOperand, wireMockRegex } from './operand.ts';
import { ABSENT, type Operator, Value, type ValueTest } from './value.ts';
import { matchesXPath } from './xpath.ts';

const equalTo: Operator = {
  options: ['caseInsensitive'],
  compile(pattern) {
    const expected = textOperand(pattern.equalTo);
    if (!pattern.caseInsensitive) return ({ text }) => text === expected;
    const folded = expected.toLowerCase();
    return ({ text }) => text?.toLowerCase() === folded;
  },
};

function containing(operand: unknown): ValueTest {
  const part = textOperand(operand);
  return ({ text }) => text?.includes(part) ?? false;
}

function matching(operand: unknown): ValueTest {
  const regex = wireMockRegex(operand);
  return ({ text }) => text !== undefined && regex.test(text);
}

function negate(test: ValueTest): ValueTest {
  return (value) => !test(value);
}

/** Every operator, by its key in a mapping. */
const OPERATORS = new Map<string, Operator>(
  Object.entries<Operator>({
    equalTo,
    equalToJson,
    equalToXml,
    matchesJsonPath,
    matchesJsonSchema,
    matchesXPath,
    before,
    after,
    equalToDateTime,
    matchesPathTemplate: {
      compile: (pattern) => matching(templateRegex(textOperand(pattern.matchesPathTemplate))),
    },
    contains: { compile: (pattern) => containing(pattern.contains) },
    doesNotContain: { compile: (pattern) => negate(containing(pattern.doesNotContain)) },
    matches: { compile: (pattern) => matching(pattern.matches) },
    doesNotMatch: { compile: (pattern) => negate(matching(pattern.doesNotMatch)) },
    // WireMock reads the key alone: `absent: false` also asks for absence.
    absent: { compile: () => (value) => value.text === undefined },
    anything: { compile: () => () => true },
    binaryEqualTo: {
      compile(pattern) {
        const expected = Buffer.from(textOperand(pattern.binaryEqualTo), 'base64');
        return ({ bytes }) => bytes?.equals(expected) ?? false;
      },
    },
    not: { compile: (pattern) => negate(compileValuePattern(pattern.not as ValuePattern)) },
    and: {
      compile(pattern) {
        const tests = listOperand(pattern.and).map(compileValuePattern);
        return (value) => tests.every((test) => test(value));
      },
    },
    or: {
      compile(pattern) {
        const tests = listOperand(pattern.or).map(compileValuePattern);
        return (value) => tests.some((test) => test(value));
      },
    },
  }),
);

/** Throws for a pattern with any key that we would otherwise have to ignore. */
export function operatorOf(pattern: ValuePattern): Operator {
  if (!isObject(pattern)) throw new Error('a matcher must be an object, such as {"equalTo": "a"}');
  const keys = Object.keys(pattern).filter((key) => pattern[key] != null);
  const name = keys.find((key) => OPERATORS.has(key));
  const operator = OPERATORS.get(name ?? '');
  const unknown = keys.find((key) => key !== name && !operator?.options?.includes(key));
  if (unknown !== undefined) {
    throw new Error(`"${unknown}" is not supported${name ? ` beside "${name}"` : ' as a matcher'}`);
  }
  if (!operator) throw new Error('a matcher needs an operator, such as "equalTo"');
  return operator;
}

export function compileValuePattern(pattern: ValuePattern): ValueTest {
  return operatorOf(pattern).compile(pattern, compileValuePattern);
}

/** For a header or parameter that may repeat: one value that fits is enough. */
export function compileMultiValuePattern(
  pattern: MultiValuePattern,
): (values: string[]) => boolean {
  const listed = isObject(pattern as unknown) && (pattern.hasExactly ?? pattern.includes);
  if (!listed || Object.keys(pattern).length > 1) {
    const test = compileValuePattern(pattern);
    return (values) => (values.length === 0 ? test(ABSENT) : acceptsAny(test, values));
  }
  const tests = listOperand(listed).map(compileValuePattern);
  return (values) => {
    if (values.length === 0 || (pattern.hasExactly && values.length !== tests.length)) return false;
    return tests.every((test) => acceptsAny(test, values));
  };
}

export function acceptsAny(test: ValueTest, values: string[]): boolean {
  return values.some((text) => test(new Value(text)));
}
