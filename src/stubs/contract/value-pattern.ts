import type { Path } from '../../base/json.ts';
import { stringifyJson, valueText } from '../../base/json-text.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { Matcher } from '../../contract/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';

/** Notes a part of a contract that WireMock cannot match exactly as it is written. */
export type ReportGap = (path: Path, message: string, hint: string) => void;

/** A matcher for a place that holds text: a header, a query value, a cookie or a text body. */
export function textPattern(matcher: Matcher): ValuePattern {
  const pattern = presentPattern(matcher);
  return matcher.optional && !pattern.absent ? { or: [{ absent: true }, pattern] } : pattern;
}

function presentPattern(matcher: Matcher): ValuePattern {
  switch (matcher.type) {
    case 'equal':
      return { equalTo: valueText(matcher.value) };
    case 'contains':
      return { contains: matcher.text };
    case 'equalJson':
      // JsonUnit would take `${json-unit.…}` for a placeholder, in WireMock's parsed copy too.
      return stringifyJson(matcher.value).includes('{json-unit.')
        ? { matchesJsonSchema: { const: matcher.value } }
        : { equalToJson: stringifyJson(matcher.value) };
    case 'equalXml':
      return { equalToXml: matcher.xml };
    case 'absent':
    case 'null':
      return { absent: true };
    default:
      // `doesNotMatch` would let a missing value pass.
      return { matches: regexOf(matcher) ?? '.*' };
  }
}

/** A whole-text regex, for the matchers that judge a value by its text. */
export function regexOf(matcher: Matcher): string | undefined {
  if (matcher.type === 'regex') return matcher.pattern;
  if (matcher.type === 'notRegex') return `(?!(?:${matcher.pattern})\\z).*`;
  return matcher.type === 'contains' ? `.*${escapeRegex(matcher.text)}.*` : undefined;
}

/** A regex for a matcher's text where that stands inside a longer one, so without anchors. */
export function embeddedRegex(matcher: Matcher): string {
  if (matcher.type === 'equal') return escapeRegex(valueText(matcher.value));
  return (regexOf(matcher) ?? '.*').replace(/^\^|(?<!\\)\$$/g, '');
}
