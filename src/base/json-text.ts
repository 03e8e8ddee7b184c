import { randomUUID } from 'node:crypto';
import { ExactNumber, isObject, type Json, setMember } from './json.ts';
import { LIMITS } from './limits.ts';

/** Matches every number that may lose its spelling, and harmless look-alikes inside strings. */
const MAY_BE_INEXACT = /(?:^|[:,[])\s*(?:-0|-?(?:[\d.]{16}|\d+\.\d*0\b|0\.0{6}|[\d.]+[eE]))/;
/** Skips strings and punctuation in runs, which are bounded to spare the regex engine's stack. */
const UP_TO_NUMBER = /(?:"[^"\\]*(?:\\.[^"\\]*)*"|[^"\d-]+){1,500}|(-?\d[\d.eE+-]*)/g;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Stands for an exact number on its way through the native parser. No input can guess it. */
const MARKER = `exact-${randomUUID()}`;

/**
 * `JSON.parse` that keeps numbers as written.
 * Throws a `SyntaxError` for bad text and a `RangeError` for nesting past the limit.
 */
export function parseJson(text: string): Json {
  const marked = MAY_BE_INEXACT.test(text) ? markInexactNumbers(text) : text;
  if (marked === text && text.length <= LIMITS.nestingDepth * 2) return JSON.parse(text);
  let parsed: Json;
  try {
    parsed = JSON.parse(marked);
  } catch {
    // Fails again, with a position in the text as it was given.
    parsed = JSON.parse(text);
  }
  return restoreNumbers(parsed, 0);
}

/** The value of JSON text, or undefined where the text is not JSON. */
export function tryParseJson(text: string): Json | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function markInexactNumbers(text: string): string {
  let marked = '';
  let copied = 0;
  for (const { 1: token, index } of text.matchAll(UP_TO_NUMBER)) {
    if (token === undefined || String(Number(token)) === token || !JSON_NUMBER.test(token))
      continue;
    marked += `${text.slice(copied, index)}["${MARKER}","${token}"]`;
    copied = index + token.length;
  }
  return copied === 0 ? text : marked + text.slice(copied);
}

function restoreNumbers(value: Json, depth: number): Json {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) && value[0] === MARKER) return new ExactNumber(String(value[1]));
  if (depth >= LIMITS.nestingDepth) {
    throw new RangeError(`values are nested more than ${LIMITS.nestingDepth} levels deep`);
  }
  const container = value as Record<string, Json>;
  for (const key of Object.keys(container)) {
    const child = container[key] as Json;
    if (typeof child !== 'object') continue;
    const restored = restoreNumbers(child, depth + 1);
    if (restored !== child) setMember(container, key, restored);
  }
  return value;
}

/** `JSON.stringify` that writes exact numbers as they were read. Leaves out undefined members. */
export function stringifyJson(value: unknown, indent = 0): string {
  if (!holdsExactNumber(value)) return JSON.stringify(value, null, indent);
  const marked = JSON.stringify(value, markExactNumber, indent);
  return marked.replace(new RegExp(`"${MARKER}([^"]+)"`, 'g'), '$1');
}

function markExactNumber(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  return original instanceof ExactNumber ? `${MARKER}${original.text}` : value;
}

function holdsExactNumber(value: unknown): boolean {
  if (value instanceof ExactNumber) return true;
  if (Array.isArray(value)) return value.some(holdsExactNumber);
  return isObject(value) && Object.values(value).some(holdsExactNumber);
}

/** A value as it stands in a header, a query or a form: strings bare, the rest as JSON. */
export function valueText(value: Json): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

/** A value on one short line, for messages. */
export function previewJson(value: Json, maxLength = 80): string {
  const text = stringifyJson(value);
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}
