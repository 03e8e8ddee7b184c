import { type PredefinedName, predefinedMatcher } from '../definition/predefined.ts';
import { matching } from './helpers.ts';
import type { Scalar, ValueMatcher } from './types.ts';

/** Sends `example`, or else a generated value that is the same on every run. */
type AnyValue = ((example?: Scalar) => ValueMatcher) & { readonly predefined: PredefinedName };

function anyValue(predefined: PredefinedName): AnyValue {
  const helper = (example?: Scalar): ValueMatcher =>
    matching(predefinedMatcher(predefined), example);
  return Object.assign(helper, { predefined });
}

/** Unicode letters, or none. */
export const anyAlphaUnicode: AnyValue = anyValue('only_alpha_unicode');
/** ASCII letters and digits. */
export const anyAlphaNumeric: AnyValue = anyValue('alpha_numeric');
/** An integer or a decimal, with no exponent. */
export const anyNumber: AnyValue = anyValue('number');
/** An integer. */
export const anyInteger: AnyValue = anyValue('integer');
/** An integer above 0. */
export const anyPositiveInt: AnyValue = anyValue('positive_int');
/** A number with a fraction. */
export const anyDouble: AnyValue = anyValue('any_double');
/** Hexadecimal digits. */
export const anyHex: AnyValue = anyValue('hex');
/** `true` or `false`. */
export const anyBoolean: AnyValue = anyValue('any_boolean');
/** An IPv4 address. */
export const anyIpAddress: AnyValue = anyValue('ip_address');
/** A scheme, a host and an optional port: `https://example.com`. */
export const anyHostname: AnyValue = anyValue('hostname');
/** An email address. */
export const anyEmail: AnyValue = anyValue('email');
/** A URL, with or without a scheme. */
export const anyUrl: AnyValue = anyValue('url');
/** An https URL. */
export const anyHttpsUrl: AnyValue = anyValue('https_url');
/** A UUID, in either case. */
export const anyUuid: AnyValue = anyValue('uuid');
/** `2024-01-31`. */
export const anyDate: AnyValue = anyValue('iso_date');
/** `23:59:00`. */
export const anyTime: AnyValue = anyValue('iso_time');
/** `2024-01-31T23:59:00`, with no zone. OpenAPI's `date-time` is `anyIso8601WithOffset`. */
export const anyDateTime: AnyValue = anyValue('iso_date_time');
/** `2024-01-31T23:59:00Z`, with an optional fraction, and `Z` or an offset. */
export const anyIso8601WithOffset: AnyValue = anyValue('iso_8601_with_offset');
/** At least one character. */
export const anyNonEmptyString: AnyValue = anyValue('non_empty');
/** At least one character that is not white space. */
export const anyNonBlankString: AnyValue = anyValue('non_blank');
