import { hasErrors } from '../../base/finding.ts';
import { encodePath, splitUrl } from '../../base/http.ts';
import { valueText } from '../../base/json-text.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { ContractRequest, Matcher, TextValue } from '../model.ts';
import { supply } from './commands.ts';
import { fitExample, generateExample, reportRegex, warnWithoutExample } from './examples.ts';
import { child, expected, type Field, invalid, isGiven, missing, report } from './field.ts';
import { withoutAnchors } from './joined-text.ts';
import { readTextValue, type Written } from './named-values.ts';
import { readKeyValueMatcher } from './text-matchers.ts';
import { splitUrlRegex } from './url-regex.ts';
import { warnOfUrlSlip } from './url-slips.ts';

const ORIGIN = /^https?:\/\/[^/?#]*/i;

/** A request's path, and the parameters of a query string written with it. */
export function readUrl(
  request: Field,
): { path: ContractRequest['path']; query: Written[] } | undefined {
  const [field, second] = [child(request, 'urlPath'), child(request, 'url')].filter(isGiven);
  if (second) {
    const message = 'The request has both "url" and "urlPath"; "urlPath" is used.';
    report(second, { code: 'contract-no-effect', severity: 'warning', message, hint: 'Keep one.' });
  }
  const matcherField = child(child(request, 'matchers'), 'url');
  const findingCount = request.build.findings.length;
  const matcher = readUrlMatcher(matcherField);
  const isReported = hasErrors(request.build.findings.slice(findingCount));
  if (!field && !matcher && !isReported) return missing(request, 'url', '/projects/1');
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
  const isWhole = accepts.type === 'regex' && query !== '';
  const split = isWhole
    ? splitUrlRegex(withoutAnchors(accepts.pattern), path, parameters)
    : undefined;
  if (!split) return { path: matchedPath(place, accepts, path, query), query: parameters };
  return {
    path: { sent: path, accepts: split.path },
    query: parameters.map((one, at) => ({ ...one, accepts: split.query[at] ?? one.accepts })),
  };
}

function readUrlMatcher(field: Field): Matcher | undefined {
  const matcher = isGiven(field) ? readKeyValueMatcher(field) : undefined;
  if (matcher?.type !== 'command') return matcher;
  supply({ ...field, path: ['request', 'url'] }, matcher.code);
  return undefined;
}

function generateUrl(field: Field, accepts: Matcher): TextValue | undefined {
  const example = generateExample(field, accepts, ['url']);
  if (example === undefined) return undefined;
  const sent = valueText(example);
  warnWithoutExample(
    field,
    'The URL has a matcher but no example; one is generated.',
    'Add "url".',
  );
  return { sent, accepts };
}

function splitTarget(url: string): { path: string; query: string } {
  const { path, query } = splitUrl(url.replace(ORIGIN, '').replace(/#.*/s, ''));
  return { path: encodePath(path.startsWith('/') ? path : `/${path}`), query };
}

function matchedPath(
  field: Field,
  accepts: Matcher,
  sent: string,
  query: string,
): ContractRequest['path'] {
  if (accepts.type === 'equal') {
    const value = splitTarget(valueText(accepts.value).trim()).path;
    if (value === sent) return { sent, accepts: { ...accepts, value } };
    // The consumer calls one path and the producer's test the other, so the stub answers both.
    return { sent, accepts: { type: 'regex', pattern: [value, sent].map(escapeRegex).join('|') } };
  }
  if (accepts.type !== 'regex') return { sent, accepts };
  try {
    const regex = compileJavaRegex(accepts.pattern);
    if (regex.test(sent)) return { sent, accepts };
    if (regex.test(sent.slice(1))) {
      const { predefined: _, ...rest } = accepts;
      return { sent, accepts: { ...rest, pattern: `/(?:${withoutAnchors(accepts.pattern)})` } };
    }
    if (regex.test(`${sent}?${query}`)) {
      const hint = 'Move the query to queryParameters, and match it there.';
      invalid(field, 'A URL regex covers the path alone, but this one needs the query.', hint);
      return { sent, accepts };
    }
    const fitting = splitTarget(valueText(fitExample(field, accepts, sent) ?? sent)).path;
    if (regex.test(fitting) || regex.test(fitting.slice(1)))
      return matchedPath(field, accepts, fitting, '');
    invalid(field, 'No path was found that the URL regex matches.', 'Write one in "url".');
  } catch (error) {
    reportRegex(field, error);
  }
  return { sent, accepts };
}
