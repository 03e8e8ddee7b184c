import { isNumber, isObject, type Json, type JsonNumber } from '../base/json.ts';
import { stringifyJson } from '../base/json-text.ts';

/** Longer decimals are read as BigDecimal, which keeps their digits. */
const LONGEST_DOUBLE = 18;
/** What a number such as `1e400` becomes, and JSON cannot spell. */
const INFINITY = /-?Infinity/;

/** The text that Java gives a value selected by JSONPath. */
export function javaText(value: Json): string {
  if (isNumber(value)) return javaNumber(value);
  if (Array.isArray(value)) return compactText(value);
  if (!isObject(value)) return String(value);
  const members = Object.entries(value).map(([key, item]) => `${key}=${javaText(item)}`);
  return `{${members.join(', ')}}`;
}

/** JSON as json-smart writes it, which is how a selected list prints. */
function compactText(value: Json): string {
  if (isNumber(value)) return javaNumber(value).replace(INFINITY, 'null');
  if (Array.isArray(value)) return `[${value.map(compactText).join(',')}]`;
  if (isObject(value)) {
    const members = Object.entries(value).map((member) => member.map(compactText).join(':'));
    return `{${members.join(',')}}`;
  }
  if (typeof value !== 'string') return String(value);
  return jacksonString(value).replace(/[/\x7f-\x9f\u2000-\u20ff]/g, (mark) =>
    mark === '/' ? '\\/' : `\\u${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

function javaNumber(value: JsonNumber): string {
  const written = String(value);
  if (/^-?\d+$/.test(written) || written.length > LONGEST_DOUBLE) return written;
  const double = Number(written);
  if (!Number.isFinite(double)) return String(double);
  const size = Math.abs(double);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits = '', exponent] = (isPlain ? String(double) : double.toExponential()).split('e');
  const decimal = digits.includes('.') ? digits : `${digits}.0`;
  return exponent === undefined ? decimal : `${decimal}E${Number(exponent)}`;
}

function jacksonString(text: string): string {
  return JSON.stringify(text).replace(/\\(?:u(\w{4})|.)/g, (sequence, hex?: string) =>
    hex ? `\\u${hex.toUpperCase()}` : sequence,
  );
}

/** JSON as Jackson's default pretty printer lays it out. WireMock's leaves null members out. */
export function jacksonText(value: Json, indent = ''): string {
  if (isNumber(value)) return javaNumber(value).replace(INFINITY, '"$&"');
  if (Array.isArray(value)) {
    const items = value.map((item) => jacksonText(item, indent));
    return items.length === 0 ? '[ ]' : `[ ${items.join(', ')} ]`;
  }
  if (typeof value === 'string') return jacksonString(value);
  if (!isObject(value)) return stringifyJson(value);
  const inner = `${indent}  `;
  const members = Object.entries(value)
    .filter(([, item]) => item !== null)
    .map(([key, item]) => `${inner}${jacksonString(key)} : ${jacksonText(item, inner)}`);
  return members.length === 0 ? '{ }' : `{\n${members.join(',\n')}\n${indent}}`;
}
