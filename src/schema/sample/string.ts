import { type Random, seededRandom } from '../../base/random.ts';
import { sampleRegex } from '../../base/regex/sample.ts';
import type { Schema } from '../model.ts';
import { literalPattern } from './accepts.ts';
import { greatest, least } from './keywords.ts';
import type { Field } from './values/field.ts';
import { formatValues } from './values/formats.ts';
import { plainText } from './values/strings.ts';

const PATTERN_TRIES = 6;
const OTHER_VARIANTS = 4;
const MOST_CHARACTERS = 1_000_000;
const FILLER = ' with sample text';

/** Strings to try: the one that suits the name, then those that the keywords call for. */
export function* stringCandidates(
  fitting: string | undefined,
  parts: Schema[],
  field: Field,
): Iterable<string> {
  const minLength = Math.min(greatest(parts, 'minLength'), MOST_CHARACTERS);
  const maxLength = least(parts, 'maxLength');
  const patterns = parts.flatMap((part) => part.pattern ?? []);
  const formatted = formatValues(field, minLength);
  const text = fitting ?? plainText(field);
  if (formatted) {
    yield* formatted;
  } else {
    yield fitLength(text, minLength, maxLength);
    if (patterns.length > 0) yield* respellings(text);
  }
  const random = seededRandom(`${field.seed}/${field.variant}`);
  const limits = { minLength, maxLength: maxLength < Infinity ? maxLength : undefined };
  for (let attempt = 0; attempt < PATTERN_TRIES; attempt++) {
    const samples = patterns.flatMap(
      (pattern) => patternSample(pattern, { random, ...limits }) ?? [],
    );
    yield* samples;
    if (samples.length > 1) yield* [samples.join(''), samples.toReversed().join('')];
  }
  for (const literal of patterns.flatMap((pattern) => literalPattern(pattern) ?? [])) {
    yield patternSample(literal, { random, ...limits }) ?? text;
  }
  if (formatted) return;
  for (let step = 0; step < OTHER_VARIANTS; step++) {
    const suffix = (field.variant + step + 1).toString(36);
    const room = Math.max(maxLength - suffix.length, 0);
    yield fitLength(text, minLength - suffix.length, room) + suffix;
  }
  const extremes = [minLength + 1, minLength, Math.min(maxLength, minLength + 64)];
  yield* extremes.map((length) => 'x'.repeat(length));
}

/** Undefined for a broken pattern too, which the final validation reports. */
export function patternSample(
  pattern: string,
  options: { random: Random; minLength?: number; maxLength?: number },
): string | undefined {
  try {
    return sampleRegex(pattern, { dialect: 'schema', ...options });
  } catch {
    return undefined;
  }
}

function fitLength(text: string, minLength: number, maxLength: number): string {
  if (text.length > maxLength) {
    const cut = text.slice(0, maxLength);
    const trimmed = cut.replace(/\s+\S*$/, '');
    return trimmed.length >= Math.max(minLength, 1) ? trimmed : cut;
  }
  return text.padEnd(minLength, text.includes(' ') ? FILLER : '0');
}

/** Most patterns only restrict the alphabet, so a readable value often fits in another spelling. */
function respellings(text: string): string[] {
  const words = text.split(/[^A-Za-z0-9]+/).filter((word) => word !== '');
  const lower = words.map((word) => word.toLowerCase());
  return [lower.join('-'), lower.join('_'), lower.join(''), words.join('_').toUpperCase()];
}
