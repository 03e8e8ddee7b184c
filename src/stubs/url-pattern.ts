import { percentDecode } from '../base/http.ts';
import { escapeRegex } from '../base/regex/dialect.ts';
import type { TemplateSegment } from '../spec/path-template.ts';
import type { RequestPattern } from '../wiremock/model.ts';

/** No client encodes these, so a path made of them has one spelling. */
const PLAIN_PATH = /^[\w./~-]*$/;
const NEVER_RAW = /[^\x21-\x7e]|[%?#/]/;

export type UrlPattern = Pick<RequestPattern, 'urlPath' | 'urlPathPattern'>;

/** Matches the segments after any one of `prefixes`: base paths, or `''` for none. */
export function urlPattern(prefixes: string[], segments: TemplateSegment[]): UrlPattern {
  const [prefix = '', ...otherPrefixes] = prefixes;
  if (otherPrefixes.length === 0 && segments.every(isLiteral)) {
    const urlPath = prefix + pathShape(segments);
    if (PLAIN_PATH.test(urlPath) && urlPath !== `${prefix}/`) return { urlPath };
  }
  const path = segments.map((segment) => `/${segment.map(partRegex).join('')}`).join('');
  if (path !== '/') return { urlPathPattern: prefixRegex(prefixes) + path };
  // A base path alone is a request for `/`.
  return prefixes.some(Boolean)
    ? { urlPathPattern: `${prefixRegex(prefixes)}/?` }
    : { urlPath: '/' };
}

/** The path without the names of its variables. Templates of one shape match the same requests. */
export function pathShape(segments: TemplateSegment[]): string {
  const text = (part: TemplateSegment[number]): string => ('literal' in part ? part.literal : '{}');
  return segments.map((segment) => `/${segment.map(text).join('')}`).join('');
}

export function prefixRegex(prefixes: string[]): string {
  const basePaths = prefixes.filter(Boolean).map((basePath) => {
    return basePath.split('/').map(literalRegex).join('/');
  });
  if (basePaths.length === 0) return '';
  if (prefixes.length === 1) return basePaths.join();
  return `(?:${basePaths.join('|')})${prefixes.includes('') ? '?' : ''}`;
}

function isLiteral(segment: TemplateSegment): boolean {
  return segment.every((part) => 'literal' in part);
}

function partRegex(part: TemplateSegment[number]): string {
  return 'literal' in part ? literalRegex(part.literal) : '[^/]+';
}

/** WireMock compares the path as it was sent, so each way to encode a character must match. */
function literalRegex(literal: string): string {
  if (PLAIN_PATH.test(literal)) return literal.replaceAll('.', '\\.');
  return Array.from(percentDecode(literal), characterRegex).join('');
}

function characterRegex(character: string): string {
  if (character !== '/' && PLAIN_PATH.test(character)) return literalRegex(character);
  const encoded = Buffer.from(character)
    .toString('hex')
    .replace(/../g, '%$&')
    .replace(/[a-f]/g, (digit) => `[${digit.toUpperCase()}${digit}]`);
  return NEVER_RAW.test(character) ? encoded : `(?:${escapeRegex(character)}|${encoded})`;
}
