import { ExactNumber, isNumber, isObject, type Json, type JsonObject } from '../../base/json.ts';
import { jacksonText } from '../java-text.ts';
import { hasOwnText, joinBounded, printedAs } from './values.ts';

function mapMembers(entries: [string, Json][], change: (value: Json) => Json): JsonObject {
  return Object.fromEntries(entries.map(([key, item]) => [key, change(item)]));
}

/** WireMock's Jackson reads decimals as BigDecimal, so that 1.50 prints as it was written. */
export function keepingDigits(value: Json): Json {
  if (Array.isArray(value)) return value.map(keepingDigits);
  if (isObject(value)) return mapMembers(Object.entries(value), keepingDigits);
  if (!isNumber(value) || Number.isSafeInteger(value)) return value;
  return printedAs(new ExactNumber(String(value)), () => String(value));
}

/** WireMock writes a map without its null members. Also closes the holes of lists. */
export function withoutNulls(value: Json): Json {
  if (Array.isArray(value)) return Object.values(value).map(withoutNulls);
  if (!isObject(value)) return value;
  const members = Object.entries(value).filter(([, item]) => item !== null);
  return mapMembers(members, withoutNulls);
}

/** The layout of `jacksonText`, but bounded, and with null members and kept digits. */
export function prettyText(value: Json, indent = ''): string {
  if (Array.isArray(value) && value.length > 0) {
    return `[ ${joinBounded(value, ', ', (item) => prettyText(item, indent))} ]`;
  }
  const members = isObject(value) ? Object.entries(value) : [];
  if (members.length === 0) return hasOwnText(value) ? String(value) : jacksonText(value);
  const inner = `${indent}  `;
  const line = ([key, item]: [string, Json]): string =>
    `${inner}${jacksonText(key)} : ${prettyText(item, inner)}`;
  return `{\n${joinBounded(members, ',\n', line)}\n${indent}}`;
}
