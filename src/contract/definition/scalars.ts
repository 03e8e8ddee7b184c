import { isNumber } from '../../base/json.ts';
import { suggest } from '../../base/suggest.ts';
import { expected, type Field, isGiven } from './field.ts';

export const LARGEST_INT32 = 2 ** 31 - 1;

/** Numbers and booleans count as text, since YAML gives `name: 404` no quotes. */
export function readString(field: Field): string | undefined {
  const { value } = field;
  if (!isGiven(field)) return undefined;
  const isText = typeof value === 'string' || typeof value === 'boolean' || isNumber(value);
  if (isText) return String(value);
  return expected(field, 'text', 'Put quotes around a value that starts with [ or {.');
}

export function readInteger(field: Field, min: number, max = LARGEST_INT32): number | undefined {
  const { value } = field;
  if (!isGiven(field)) return undefined;
  const text = typeof value === 'string' || isNumber(value) ? String(value).trim() : '';
  const number = /^-?\d+(?:\.0+)?$/.test(text) ? Number(text) : Number.NaN;
  if (number >= min && number <= max) return number;
  return expected(field, `a whole number from ${min} to ${max}`);
}

/** Spring Cloud Contract reads YAML 1.1, where `yes` and `on` are booleans. */
export function readFlag(field: Field): boolean {
  const { value } = field;
  if (!isGiven(field)) return false;
  const text = typeof value === 'string' || typeof value === 'boolean' ? String(value) : '';
  if (/^(?:true|yes|on)$/i.test(text)) return true;
  if (!/^(?:false|no|off)$/i.test(text)) expected(field, 'true or false');
  return false;
}

export function readChoice<Choice extends string>(
  field: Field,
  choices: readonly Choice[],
  what: string,
): Choice | undefined {
  const text = readString(field)?.trim();
  if (text === undefined) return undefined;
  const choice = choices.find((name) => name.toLowerCase() === text.toLowerCase());
  return choice ?? expected(field, what, suggest(text, choices));
}
