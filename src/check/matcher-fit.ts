import { isDeepStrictEqual } from 'node:util';
import { maskComplaint } from '../base/credentials.ts';
import { isNumber, type Json, jsonEqual } from '../base/json.ts';
import { previewJson, tryParseJson, valueText } from '../base/json-text.ts';
import { seededRandom } from '../base/random.ts';
import { sampleRegex } from '../base/regex/sample.ts';
import { ANY_TEXT } from '../contract/definition/predefined.ts';
import { acceptsValue, describeMatcher } from '../contract/match/value.ts';
import type { Matcher } from '../contract/model.ts';
import type { Schema } from '../schema/model.ts';
import { sample } from '../schema/sample/sample.ts';
import { type Violation, validate } from '../schema/validate.ts';
import { directionOf, type Problem, type Side } from './problem.ts';
import type { IsPlaceholder } from './supplied.ts';

/** A matcher, and what the spec says of the place where it stands. */
export interface MatcherSite {
  side: Side;
  matcher: Matcher;
  /** The place, worded to stand in a sentence. */
  subject: string;
  path: Problem['path'];
  /** The value must fit one of these. */
  schemas: Schema[];
  required: boolean;
  /** The other side's value, which is checked by itself. */
  sent: Json | undefined;
  /** Reads text as the value that it stands for, in a place that holds only text. */
  decode?(text: string): Json;
}

const REGEX_SAMPLES = 8;
/** A regex that strays in these ways is a slip. One that only passes a bound is everyday use. */
const TELLING_KEYWORDS = new Set(['type', 'enum']);

/** Whether what a matcher accepts agrees with the spec. A placeholder vouches for nothing. */
export function checkSite(site: MatcherSite, isPlaceholder: IsPlaceholder): Problem[] {
  if (!isPlaceholder(site.path)) return checkMatcherFit(site);
  // In a response, the placeholder of an echoed value is also what the matcher demands.
  if (directionOf(site.side) === 'response') return [];
  // With no consumer side the stub takes any text, which is no matcher that anyone wrote.
  const isUnwritten = isDeepStrictEqual(site.matcher, ANY_TEXT);
  return isUnwritten ? [] : checkMatcherFit({ ...site, sent: undefined });
}

export function checkMatcherFit(site: MatcherSite): Problem[] {
  if (site.schemas.length === 0) return [];
  const { matcher, side, subject } = site;
  const path = matcher.writtenAt ?? site.path;
  const intro = `The matcher for ${subject} accepts ${describeMatcher(matcher, site.path)}`;
  const conflict = findConflict(site);
  if (conflict !== undefined) {
    const message = `${intro}, but in the spec the value ${maskComplaint(conflict, site.path)}.`;
    const hint = 'Change the matcher so that values of the spec can pass it.';
    return [{ code: 'matcher-conflict', severity: 'error', message, hint, path }];
  }
  // A loose response matcher does no harm: the producer test also holds the response to the spec.
  const excess = directionOf(side) === 'request' ? findExcess(site) : undefined;
  if (excess === undefined) return [];
  const message = `${intro}, so the stub answers what the spec refuses: ${excess}.`;
  const hint = 'Narrow the matcher to what the spec allows.';
  return [{ code: 'matcher-too-wide', severity: 'warning', message, hint, path }];
}

/** A JSON body holds a regex's match as a string, or as the number or boolean that it spells. */
function readings(site: MatcherSite, text: string): Json[] {
  if (site.decode) return [site.decode(text)];
  const spelt = tryParseJson(text);
  return isNumber(spelt) || typeof spelt === 'boolean' ? [text, spelt] : [text];
}

/** Why no value can satisfy both the matcher and the spec. */
function findConflict(site: MatcherSite): string | undefined {
  const { matcher, sent } = site;
  switch (matcher.type) {
    case 'equal': {
      if (jsonEqual(matcher.value, sent)) return undefined;
      const value = site.decode ? site.decode(valueText(matcher.value)) : matcher.value;
      return refusal(site, [value])?.message;
    }
    case 'null':
      return sent === null ? undefined : refusal(site, [null])?.message;
    case 'absent':
      return site.required ? 'is required' : undefined;
    case 'regex':
      return sent !== undefined && acceptsValue(matcher, sent)
        ? undefined
        : regexConflict(site, matcher.pattern);
    default:
      return undefined;
  }
}

/** Looks from both sides for a value in common. */
function regexConflict(site: MatcherSite, pattern: string): string | undefined {
  const fromSpec = site.schemas.flatMap(
    (schema) =>
      schema.enum ?? [sample(schema, { direction: directionOf(site.side), seed: pattern }).value],
  );
  if (fromSpec.some((value) => acceptsValue(site.matcher, value))) return undefined;
  const refusals = regexSamples(pattern).map((text) => refusal(site, readings(site, text)));
  return refusals.includes(undefined) ? undefined : refusals[0]?.message;
}

function findExcess(site: MatcherSite): string | undefined {
  const { matcher } = site;
  if (matcher.optional && site.required) return 'the value is required';
  if (matcher.type !== 'regex') return undefined;
  for (const text of regexSamples(matcher.pattern)) {
    const objection = tellingObjection(refusal(site, readings(site, text)));
    if (objection !== undefined) return `${previewJson(text)} passes, where the value ${objection}`;
  }
  return undefined;
}

/** What the spec demands, where a regex that misses it is likely a slip. */
export function tellingObjection(violation: Violation | undefined): string | undefined {
  if (!violation || !TELLING_KEYWORDS.has(violation.keyword)) return undefined;
  return violation.message.split(', but ')[0];
}

export function regexSamples(pattern: string): string[] {
  const random = seededRandom(pattern);
  const draws = Array.from({ length: REGEX_SAMPLES }, () =>
    sampleRegex(pattern, { dialect: 'java', random }),
  );
  return draws.filter((text) => text !== undefined);
}

/** The spec's objection, unless one of the values fits one of the schemas. */
function refusal({ schemas, side }: MatcherSite, values: Json[]): Violation | undefined {
  const verdicts = values.flatMap((value) =>
    schemas.map((schema) => validate(schema, value, directionOf(side))[0]),
  );
  if (verdicts.includes(undefined)) return undefined;
  return verdicts.find((violation) => violation?.keyword !== 'type') ?? verdicts[0];
}
