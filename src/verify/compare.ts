import { isUtf8 } from 'node:buffer';
import { maskJson, maskText, maskUrl } from '../base/credentials.ts';
import {
  forbidsBody,
  headerValue,
  headerValues,
  parseCookies,
  type WireResponse,
} from '../base/http.ts';
import { formatPath, type Path } from '../base/json.ts';
import { previewJson, tryParseJson } from '../base/json-text.ts';
import type { Problem } from '../check/exchange.ts';
import { type Mismatch, matchBody } from '../contract/match/body.ts';
import { matchNamedValues } from '../contract/match/named-values.ts';
import type { HttpContract } from '../contract/model.ts';
import { placedMatchers } from './placed-matchers.ts';

const PREVIEW_LENGTH = 200;

export const CREDENTIALS_HINT =
  'Give credentials with --header, STUBWRIGHT_HEADERS, or "headers" in the setup module.';

/** One place where a response is not what the contract says. */
export interface Difference {
  /** Its place in the response. The problem has its place in the contract. */
  path: Path;
  problem: Problem;
}

const PARTS = { header: 'headers', cookie: 'cookies', body: 'body' } as const;
type Part = keyof typeof PARTS;

export function compareResponse(
  { request, response: expected }: HttpContract,
  response: WireResponse,
  exactArrays: boolean,
): Difference[] {
  const { headers, body: bytes, status } = response;
  const cookies = headerValues(headers, 'Set-Cookie').flatMap((line) =>
    parseCookies(line).slice(0, 1),
  );
  const contentType = headerValue(headers, 'Content-Type');
  const inBody =
    expected.body && !forbidsBody(request.method, status)
      ? matchBody(expected.body, { bytes, contentType }, { exactArrays })
      : [];
  const places = placedMatchers(expected, 'response');
  const differences = (part: Part, mismatches: Mismatch[]): Difference[] =>
    mismatches.map((mismatch) => {
      const path = ['response', PARTS[part], ...mismatch.path];
      const problem: Problem = {
        code: `${part}-mismatch`,
        severity: 'error',
        message: `Response ${describeMismatch(part, mismatch)}.`,
        path: (mismatch.matcher && places.get(mismatch.matcher)) ?? path,
      };
      return { path, problem };
    });
  return [
    ...differences('header', matchNamedValues(expected.headers, headers, 'header')),
    ...differences('cookie', matchNamedValues(expected.cookies, cookies, 'cookie')),
    ...differences('body', inBody),
  ];
}

export function describeMismatch(part: Part, mismatch: Mismatch): string {
  const { path, expected, actual } = mismatch;
  const place =
    part === 'body' ? `at ${mismatch.place ?? formatPath(path)}` : JSON.stringify(path[0]);
  const start = `${part} ${place}: expected ${expected}`;
  if (actual === undefined) return `${start}, but it is missing`;
  const isWholeText = path.length === 0 && typeof actual === 'string';
  const shown = isWholeText ? maskText(actual) : maskJson(actual);
  return `${start}, but got ${previewJson(shown, PREVIEW_LENGTH)}`;
}

export function statusProblem(contract: HttpContract, response: WireResponse): Problem {
  return {
    code: 'status-mismatch',
    severity: 'error',
    message: `Response status: expected ${contract.response.status}, but got ${response.status}.`,
    hint: statusHint(response),
    path: ['response', 'status'],
  };
}

export function statusHint({ status, headers, body }: WireResponse): string | undefined {
  const location = headerValue(headers, 'Location');
  if (location !== undefined && status >= 300 && status < 400) {
    return `It redirects to ${previewJson(maskUrl(location), PREVIEW_LENGTH)}, and redirects are not followed.`;
  }
  return status === 401 ? CREDENTIALS_HINT : bodyHint(body);
}

export function bodyHint(body: Buffer | undefined): string | undefined {
  if (!body || !isUtf8(body)) return undefined;
  const text = body.toString();
  const json = tryParseJson(text);
  return `Its body: ${previewJson(json === undefined ? maskText(text) : maskJson(json), PREVIEW_LENGTH)}`;
}
