import { isNumber, isObject, type Json, type JsonNumber } from '../base/json.ts';
import { stringifyJson } from '../base/json-text.ts';

/** Longer decimals are read as BigDecimal, which keeps their digits. */
const LONGEST_DOUBLE = 18;

/** The text that Java gives a value selected by JSONPath. */
export function javaText(value: Json): string {
  if (isNumber(value)) return javaNumber(value);
  if (Array.isArray(value)) return stringifyJson(value);
  if (!isObject(value)) return String(value);
  const members = Object.entries(value).map(([key, item]) => `${key}=${javaText(item)}`);
  return `{${members.join(', ')}}`;
}

function javaNumber(value: JsonNumber): string {
  const written = String(value);
  if (/^-?\d+$/.test(written) || written.length > LONGEST_DOUBLE) return written;
  const double = Number(written);
  const size = Math.abs(double);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits = '', exponent] = (isPlain ? String(double) : double.toExponential()).split('e');
  const decimal = digits.includes('.') ? digits : `${digits}.0`;
  return exponent === undefined ? decimal : `${decimal}E${Number(exponent)}`;
}

/** JSON as Jackson's default pretty printer lays it out. */
export function jacksonText(value: Json, indent = ''): string {
  if (isNumber(value)) return javaNumber(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => jacksonText(item, indent));
    return items.length === 0 ? '[ ]' : `[ ${items.join(', ')} ]`;
  }
  if (!isObject(value)) return stringifyJson(value);
  const inner = `${indent}  `;
  const members = Object.entries(value).map(
    ([key, item]) => `${inner}${JSON.stringify(key)} : ${jacksonText(item, inner)}`,
  );
  return members.length === 0 ? '{ }' : `{\n${members.join(',\n')}\n${indent}}`;
}
