import { compileJavaRegex } from '../../base/regex/compile.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { ContractRequest } from '../../contract/model.ts';
import type { RouteMatch } from '../../spec/route.ts';
import type { Arrivals } from '../template/response.ts';
import { prefixRegex, type UrlPattern, urlPattern } from '../url-pattern.ts';
import { embeddedRegex, type ReportGap, regexOf } from './value-pattern.ts';

/** A contract's operation, and the base paths under which its path leads there. */
export type ContractRoute = RouteMatch & { prefixes: string[] };

/** An escape, a quoted run, a character class, or one character. */
const REGEX_TOKEN = /\\Q.*?(?:\\E|$)|\\.|\[(?:\\.|[^\]\\])*\]|./gs;

/** Matches the contract's path with and without the base paths, however it was written. */
export function contractUrl(
  { sent, accepts }: ContractRequest['path'],
  route: ContractRoute | undefined,
  reportGap: ReportGap,
): UrlPattern {
  const basePaths = route?.operation.basePaths ?? [];
  const prefixes = [...new Set(route?.prefixes ?? [''])];
  const written = route?.basePath ?? '';
  const bareSegments = sent.split('/').slice(written.split('/').length);
  const regex = regexOf(accepts);
  if (regex === undefined) {
    const literals = bareSegments.length > 0 ? bareSegments : [''];
    return urlPattern(
      prefixes,
      literals.map((literal) => [{ literal }]),
    );
  }
  if (basePaths.length === 0) return { urlPathPattern: regex };

  const branches = alternatives(regex).map((branch) => withoutPrefix(branch, written) ?? branch);
  const bare = branches.length > 1 ? `(?:${branches.join('|')})` : branches.join();
  if (!compileJavaRegex(bare).test(`/${bareSegments.join('/')}`)) {
    const message = `The stub answers only under ${written}, which cannot be taken out of this regex.`;
    reportGap(['request', 'url'], message, 'Leave the base path out of the URL and its regex.');
    return { urlPathPattern: regex };
  }
  return { urlPathPattern: prefixRegex(prefixes) + bare };
}

/** For each base path, longest first, a regex for the whole URLs that reach the stub under it. */
export function arrivalsOf(
  path: ContractRequest['path'],
  route: ContractRoute | undefined,
): Arrivals {
  const basePaths = (route?.prefixes ?? ['']).toSorted((left, right) => right.length - left.length);
  const received = basePaths.map((basePath) => {
    const under = route && { ...route, prefixes: [basePath] };
    // The stub's own URL pattern has reported any gap.
    const { urlPath = '', urlPathPattern = escapeRegex(urlPath) } = contractUrl(
      path,
      under,
      () => {},
    );
    const pattern = embeddedRegex({ type: 'regex', pattern: urlPathPattern });
    return { basePath, urlRegex: `(?:${pattern})(?:[?].*)?` };
  });
  return { written: route?.basePath ?? '', received };
}

/** The top-level branches, without the `^` that would keep a base path from coming first. */
function alternatives(regex: string): string[] {
  const branches: string[] = [];
  let branch = '';
  let depth = 0;
  for (const [token] of regex.matchAll(REGEX_TOKEN)) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (token === '|' && depth === 0) {
      branches.push(branch);
      branch = '';
    } else if (token !== '^') {
      branch += token;
    }
  }
  return [...branches, branch];
}

/** Takes literal text off the start of a regex, whether it is plain, escaped or quoted. */
function withoutPrefix(regex: string, prefix: string): string | undefined {
  if (regex.startsWith(`\\Q${prefix}`)) return `\\Q${regex.slice(prefix.length + 2)}`;
  let rest = regex;
  for (const character of prefix) {
    const spelling = [character, `\\${character}`].find((text) => rest.startsWith(text));
    if (spelling === undefined) return undefined;
    rest = rest.slice(spelling.length);
  }
  return /^[?*+{]/.test(rest) ? undefined : rest;
}
