import { encodePath, splitUrl } from '../../base/http.ts';
import { valueText } from '../../base/json-text.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import type { ContractRequest, Matcher, TextValue } from '../model.ts';
import { checkExample, generateExample, reportRegex, warnWithoutExample } from './examples.ts';
import { child, expected, type Field, invalid, isGiven, missing, report } from './field.ts';
import { readTextValue, type Written } from './named-values.ts';
import { readKeyValueMatcher } from './text-matchers.ts';
import { withoutAnchors } from './two-sided.ts';
import { warnOfUrlSlip } from './url-slips.ts';

const ORIGIN = /^https?:\/\/[^/?#]*/i;

/** A request's path, and the parameters of a query string written with it. */
export function readUrl(
  request: Field,
): { path: ContractRequest['path']; query: Written[] } | undefined {
  const [field, second] = [child(request, 'url'), child(request, 'urlPath')].filter(isGiven);
  if (second) invalid(second, 'The request has both "url" and "urlPath".', 'Keep one.');
  const matcherField = child(child(request, 'matchers'), 'url');
  const matcher = isGiven(matcherField) ? readKeyValueMatcher(matcherField) : undefined;
  if (!field && !isGiven(matcherField)) return missing(request, 'url', '/projects/1');
  const place = field ?? matcherField;
  const written = field ? readTextValue(field) : matcher && generateUrl(matcherField, matcher);
  if (!written) return undefined;
  const accepts = matcher ?? written.accepts;
  if (
    written.sent === undefined ||
    accepts.optional ||
    !['equal', 'regex'].includes(accepts.type)
  ) {
    return expected(place, 'text or a regex');
  }
  const url = written.sent.trim();
  if (ORIGIN.test(url) || url.includes('#')) {
    const message = "Only the URL's path and query are used; its host and fragment are not.";
    const hint = 'Write the path alone. A literal # is %23.';
    report(place, { code: 'contract-url-trimmed', severity: 'warning', message, hint });
  }
  warnOfUrlSlip(place, url.replace(ORIGIN, ''));
  const { path, query } = splitTarget(url);
  const parameters = Array.from(
    new URLSearchParams(query),
    ([name, sent]): Written => ({
      name,
      sent,
      accepts: { type: 'equal', value: sent },
      field: place,
    }),
  );
  return {
    path: { sent: path, accepts: pathMatcher(place, accepts, path, query) },
    query: parameters,
  };
}

function generateUrl(field: Field, accepts: Matcher): TextValue | undefined {
  const example = generateExample(field, accepts, ['url']);
  if (example === undefined) return undefined;
  const sent = valueText(example);
  warnWithoutExample(field, `The URL has a matcher but no example; ${sent} is sent.`, 'Add "url".');
  return { sent, accepts };
}

function splitTarget(url: string): { path: string; query: string } {
  const { path, query } = splitUrl(url.replace(ORIGIN, '').replace(/#.*/s, ''));
  return { path: encodePath(path.startsWith('/') ? path : `/${path}`), query };
}

function pathMatcher(field: Field, matcher: Matcher, path: string, query: string): Matcher {
  if (matcher.type === 'equal')
    return { ...matcher, value: splitTarget(valueText(matcher.value).trim()).path };
  if (matcher.type !== 'regex') return matcher;
  try {
    const regex = compileJavaRegex(matcher.pattern);
    if (regex.test(path)) return matcher;
    if (regex.test(path.slice(1))) {
      const { predefined: _, ...rest } = matcher;
      return { ...rest, pattern: `/(?:${withoutAnchors(matcher.pattern)})` };
    }
    if (regex.test(`${path}?${query}`)) {
      const hint = 'Move the query to queryParameters, and match it there.';
      invalid(field, 'A URL regex covers the path alone, but this one needs the query.', hint);
    } else {
      checkExample(field, matcher, path);
    }
  } catch (error) {
    reportRegex(field, error);
  }
  return matcher;
}
