import { isObject } from '../base/json.ts';
import type { Flag } from './flags.ts';

export type FlagReading = { value: unknown } | { expected: string };

/** Checks a value from the command line or a config file against its flag. */
export function readFlagValue(flag: Flag, given: unknown): FlagReading {
  if (flag.type === 'boolean') return readBoolean(given);
  if (flag.type === 'integer') return readInteger(flag, given);
  if (flag.type === 'map') return readMap(flag, given);
  if (flag.type === 'list') {
    const items = [given].flat();
    return items.every(isText) ? { value: items } : { expected: 'a value or a list of values' };
  }
  if (flag.choices && !flag.choices.includes(String(given))) {
    return { expected: `one of ${flag.choices.join(', ')}` };
  }
  return isText(given) ? { value: given } : { expected: `a value (${flag.value})` };
}

function readBoolean(given: unknown): FlagReading {
  if (given === true || given === 'true') return { value: true };
  if (given === false || given === 'false') return { value: false };
  return { expected: 'true or false' };
}

function readInteger(flag: Flag, given: unknown): FlagReading {
  const [min, max] = flag.range ?? [0, Number.MAX_SAFE_INTEGER];
  const value = /^\d+$/.test(String(given)) ? Number(given) : Number.NaN;
  if (value >= min && value <= max) return { value };
  return { expected: `a whole number from ${min} to ${max}` };
}

function readMap(flag: Flag, given: unknown): FlagReading {
  const pairs = isObject(given) ? Object.entries(given) : [given].flat().map(splitPair);
  if (pairs.flat().every(isText)) return { value: Object.fromEntries(pairs) };
  return { expected: `a name and a value (${flag.value})` };
}

function splitPair(pair: unknown): [name?: string, value?: string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(String(pair)) ?? [];
  return [name, value];
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
