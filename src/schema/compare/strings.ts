import type { Json } from '../../base/json.ts';
import { seededRandom } from '../../base/random.ts';
import { sampleRegex } from '../../base/regex/sample.ts';
import type { Direction, Schema } from '../model.ts';
import { fitsStringFormat } from '../validate/formats.ts';
import { isValid } from '../validate.ts';
import type { Alternative } from './alternatives.ts';
import {
  type Claim,
  mapSides,
  partsOf,
  type Sides,
  siteOfKeywords,
  WAYS,
  wentFrom,
} from './claim.ts';
import { compareCounts, writtenSpan } from './counts.ts';
import { includes } from './patterns.ts';
import { filter, first, ofType, samplesOf, schemaOf } from './probe.ts';

/** For a format, the others that accept all of its values. */
const WIDER_FORMATS = new Map([
  ['uri', ['url', 'uri-reference']],
  ['url', ['uri', 'uri-reference']],
  ['date-time', ['iso-date-time']],
  ['time', ['iso-time']],
]);
const FITS_NO_FORMAT = '\0 (';
const PRINTABLE = Array.from({ length: 95 }, (_, at) => String.fromCharCode(126 - at));
const REPEATS = [2, 3, 4, 6, 9, 17, 33, 65, 129, 257];
const LONGEST_PADDING = 100_000;

export function compareStrings(sides: Sides<Alternative>, direction: Direction): Claim[] {
  const spans = mapSides(sides, (side) => writtenSpan(side, 'string'));
  return [
    ...compareCounts(sides, 'string', spans, direction),
    ...compareRules(sides, 'pattern', direction),
    ...compareRules(sides, 'format', direction),
  ];
}

/** A rule that does not follow from the other version's needs a text that tells them apart. */
function compareRules(
  sides: Sides<Alternative>,
  keyword: 'pattern' | 'format',
  direction: Direction,
): Claim[] {
  const rules = mapSides(sides, ({ parts }) => [
    ...new Set(parts.flatMap((part) => part[keyword] ?? [])),
  ]);
  const detail = wentFrom(
    keyword,
    mapSides(rules, (list) => list.join(' and ') || undefined),
  );
  return WAYS.flatMap(({ effect, from, to }): Claim[] => {
    const added = rules[to].filter((rule) => !follows(keyword, rule, rules[from]));
    const span = writtenSpan(sides[from], 'string');
    const inclusions = added.map((rule) =>
      keyword === 'pattern' ? includes(rule, rules[from], span) : {},
    );
    if (inclusions.every(({ isProven }) => isProven)) return [];
    function* texts(): Iterable<string> {
      yield* inclusions.flatMap(({ outside }) => outside ?? []);
      yield* textsNear(sides[from], direction);
    }
    const claim = { ...siteOfKeywords(partsOf(sides), keyword), kind: keyword, detail };
    const own = schemaOf(sides[from], ofType('string'));
    const other: Schema = { allOf: added.map((rule) => ({ [keyword]: rule })) };
    const separates = (text: Json): boolean =>
      !isValid(other, text, direction) && isValid(own, text, direction);
    const candidates = (): Iterable<Json> => filter(texts(), separates);
    if (first(candidates()) !== undefined) return [{ ...claim, effect, candidates }];
    const version = from === 'before' ? 'old' : 'new';
    const doubt = `${detail}, and no text was found that only the ${version} version accepts`;
    return [{ ...claim, effect: 'undecided', detail: doubt }];
  });
}

function follows(keyword: 'pattern' | 'format', rule: string, known: string[]): boolean {
  if (known.includes(rule)) return true;
  if (keyword === 'pattern') return false;
  return !checksText(rule) || known.some((format) => WIDER_FORMATS.get(format)?.includes(rule));
}

/** False for a format that only describes, such as `password`. */
export function checksText(format: string): boolean {
  return !fitsStringFormat(format, FITS_NO_FORMAT);
}

/** Texts that fit an alternative, and small edits of them that may. */
function* textsNear(alternative: Alternative, direction: Direction): Iterable<string> {
  const { min, max } = writtenSpan(alternative, 'string');
  const texts = [...samplesOf(schemaOf(alternative, ofType('string')), direction)] as string[];
  for (const pattern of alternative.parts.flatMap((part) => part.pattern ?? [])) {
    const random = seededRandom(pattern);
    for (const length of [min, min, min, min, ...REPEATS]) {
      const minLength = Math.max(min, length);
      const text = sampleRegex(pattern, { dialect: 'schema', random, minLength, maxLength: max });
      if (text !== undefined) texts.push(text);
    }
  }
  yield* texts;
  for (const text of texts.slice(0, 3)) {
    for (let length = 0; length < Math.min(text.length, 40); length++) yield text.slice(0, length);
    for (const count of REPEATS) yield text + text.slice(-1).repeat(count - 1);
    for (const char of PRINTABLE) {
      yield* [text + char, char + text, char + text.slice(1), text.slice(0, -1) + char];
    }
  }
  for (const char of PRINTABLE) yield char.repeat(Math.min(min || 1, LONGEST_PADDING));
}
