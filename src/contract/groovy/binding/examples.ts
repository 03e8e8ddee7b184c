import { isNumber, type Json } from '../../../base/json.ts';
import { tryParseJson, valueText } from '../../../base/json-text.ts';
import { seededRandom } from '../../../base/random.ts';
import { sampleRegex } from '../../../base/regex/sample.ts';
import { PREDEFINED } from '../../definition/predefined.ts';
import type { Pattern } from '../runtime/values.ts';
import { type ExampleType, Regex, type RegexDetails } from './helper.ts';

const MOST_DRAWS = 20;

const FITS: Record<Exclude<ExampleType, 'string'> | 'bare', (value: Json) => boolean> = {
  integer: (value) => isNumber(value) && /^-?\d+$/.test(String(value)),
  decimal: isNumber,
  boolean: (value) => typeof value === 'boolean',
  bare: (value) => isNumber(value) || typeof value === 'boolean',
};

export function detailsOf(pattern: Pattern): RegexDetails {
  return pattern instanceof Regex ? pattern.details : {};
}

/**
 * A value of the given type that the pattern matches, the same on every run. A `bare` one may
 * stand in JSON with no quotes. Undefined where none is found.
 */
export function typedExample(pattern: Pattern, type: ExampleType | 'bare'): Json | undefined {
  const { predefined, example } = detailsOf(pattern);
  const random = seededRandom(pattern.source);
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const text = predefined
      ? valueText(PREDEFINED[predefined].generate(random))
      : (example ?? sample(pattern, random));
    if (text === undefined || type === 'string') return text;
    const value = tryParseJson(text);
    if (value !== undefined && valueText(value) === text && FITS[type](value)) return value;
  }
  return undefined;
}

function sample({ source }: Pattern, random: () => number): string | undefined {
  try {
    return sampleRegex(source, { dialect: 'java', random });
  } catch {
    // The builder reports the broken pattern at its place.
    return undefined;
  }
}
