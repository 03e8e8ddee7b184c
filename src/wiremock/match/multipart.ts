import { isObject } from '../../base/json.ts';
import type { MultipartPart } from '../../base/multipart.ts';
import type { MultipartPattern } from '../model.ts';
import { listOperand } from './operand.ts';
import { compileMultiValuePattern, compileValuePattern } from './operators.ts';
import { Value } from './value.ts';

const KNOWN_FIELDS = ['name', 'fileName', 'matchingType', 'headers', 'bodyPatterns'];

/** As in WireMock, `name` is only a label, and a request without parts fits no pattern. */
export function compileMultipartPattern(
  pattern: MultipartPattern,
): (parts: MultipartPart[]) => boolean {
  if (!isObject(pattern as unknown)) throw new Error('a multipart pattern must be an object');
  const unknown = Object.keys(pattern).find((field) => !KNOWN_FIELDS.includes(field));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not supported for a part`);
  const matchingType = pattern.matchingType ?? 'ANY';
  if (matchingType !== 'ANY' && matchingType !== 'ALL') {
    throw new Error('"matchingType" must be ANY or ALL');
  }
  const fits = compilePart(pattern);
  return (parts) =>
    parts.length > 0 && (matchingType === 'ALL' ? parts.every(fits) : parts.some(fits));
}

function compilePart({
  fileName,
  headers,
  bodyPatterns,
}: MultipartPattern): (part: MultipartPart) => boolean {
  // WireMock looks at the file name only beside one of these.
  if (headers == null && bodyPatterns == null) return () => true;
  const headerTests = Object.entries(headers ?? {}).map(([name, pattern]) => {
    const accepts = compileMultiValuePattern(pattern);
    return (part: MultipartPart): boolean => accepts(headerValues(part, name));
  });
  const bodyTests = listOperand(bodyPatterns ?? []).map(compileValuePattern);
  return (part) => {
    if (fileName && fileName !== part.fileName) return false;
    if (!headerTests.every((test) => test(part))) return false;
    const body = new Value(part.bytes.toString(), part.bytes);
    return bodyTests.every((test) => test(body));
  };
}

function headerValues({ headers }: MultipartPart, wanted: string): string[] {
  const lines = headers.filter(([name]) => name.toLowerCase() === wanted.toLowerCase());
  return lines.map(([, value]) => value);
}
