import { messageOf } from '../../base/error.ts';
import type { Json } from '../../base/json.ts';
import { parseJson } from '../../base/json-text.ts';
import { compileJavaRegex, type SafeRegex } from '../../base/regex/compile.ts';
import { toStandardJson } from '../lenient-json.ts';
import type { ValuePattern } from '../model.ts';

export function textOperand(operand: unknown): string {
  if (typeof operand !== 'string') throw new Error('the operand must be a string');
  return operand;
}

export function listOperand<Pattern>(operand: Pattern[] | undefined): Pattern[] {
  if (!Array.isArray(operand)) throw new Error('the operand must be a list of matchers');
  return operand;
}

/** The operand of `matchesJsonPath` or `matchesXPath`, with the matcher for what it selects. */
export function pathOperand(operand: ValuePattern['matchesJsonPath']): {
  expression: string;
  nested?: ValuePattern;
} {
  if (typeof operand !== 'object') return { expression: textOperand(operand) };
  const { expression, ...nested } = operand;
  const hasNested = Object.keys(nested).length > 0;
  return { expression: textOperand(expression), nested: hasNested ? nested : undefined };
}

/** JSON may be given as it is, or as text in a string. */
export function jsonOperand(operand: Json | undefined): Json {
  try {
    return typeof operand === 'string' ? parseJson(toStandardJson(operand)) : (operand ?? null);
  } catch (error) {
    throw new Error(`the operand is not JSON: ${messageOf(error)}`);
  }
}

/** In WireMock's own regexes a dot also matches a line break. */
export function wireMockRegex(operand: unknown): SafeRegex {
  return compileJavaRegex(`(?s)${textOperand(operand)}`);
}
