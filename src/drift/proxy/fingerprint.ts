import { hash } from 'node:crypto';
import { isNumber } from '../../base/json.ts';

const UNORDERED = new Set(['query', 'headers', 'cookies', 'rules']);

/** Equal for two parts of contracts that accept the same, whatever their examples. */
export function fingerprint(part: object): string {
  return hash('sha256', JSON.stringify(part, acceptedSide));
}

function acceptedSide(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // Bytes are their own matcher.
  if (key === 'writtenAt' || (key === 'sent' && this.kind !== 'binary')) return undefined;
  if (isNumber(this[key])) return [String(this[key])];
  if (value instanceof Map) return [...value].map(fingerprint).sort();
  return UNORDERED.has(key) && Array.isArray(value) ? value.map(fingerprint).sort() : value;
}
