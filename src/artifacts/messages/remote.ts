import { request } from 'undici';
import { parseBaseUrl } from '../../base/base-url.ts';
import { codeOf, messageOf, StubwrightError } from '../../base/error.ts';
import { isObject, type Json, valueAt } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import type { Messaging } from './messaging.ts';
import { SENT_HEADER, UNHEARD_HEADER } from './routes.ts';
import type { Selection } from './select.ts';

export interface RemoteOptions {
  adminToken?: string;
  timeout?: number;
}

interface Answer {
  status: number;
  json: Json | undefined;
  header(name: string): unknown;
}

const DEFAULT_TIMEOUT = 60_000;

/** The triggers of a running mock or runner. */
export async function reachTriggers(
  address: string,
  options: RemoteOptions,
): Promise<Pick<Messaging, 'labels' | 'trigger'>> {
  const { origin, path, authorization } = parseBaseUrl(address, '--url');
  const root = origin + path.replace(/(?:\/__admin)?(?:\/triggers)?$/, '');
  const login = options.adminToken ? `Bearer ${options.adminToken}` : authorization;
  const call = (method: string, url: string): Promise<Answer> =>
    exchange(method, url, login, options.timeout);

  // The admin API goes first, because on a mock `/triggers` may be one of the stubs.
  let base = `${root}/__admin/triggers`;
  let listing = await call('GET', base);
  if (listing.status === 404) {
    base = `${root}/triggers`;
    listing = await call('GET', base);
  }
  const labels = listing.json;
  if (listing.status !== 200 || !isLabels(labels)) throw refusal(base, listing);
  return {
    labels: () => labels,
    async trigger(selection) {
      const answer = await call('POST', base + routeOf(selection));
      const sent = Number(answer.header(SENT_HEADER));
      if (answer.status !== 200 || !Number.isInteger(sent)) throw refusal(base, answer);
      return { sent, unheard: answer.header(UNHEARD_HEADER) === 'true' };
    },
  };
}

function routeOf({ id, label }: Selection): string {
  if (label === undefined) return id === undefined ? '' : `?id=${encodeURIComponent(id)}`;
  const parts = id === undefined ? [label] : [id, label];
  return `/${parts.map(encodeURIComponent).join('/')}`;
}

function isLabels(value: Json | undefined): value is Record<string, string[]> {
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.every((label) => typeof label === 'string');
  return value !== undefined && isObject(value) && Object.values(value).every(isList);
}

async function exchange(
  method: string,
  url: string,
  authorization: string | undefined,
  timeout = DEFAULT_TIMEOUT,
): Promise<Answer> {
  const signal = AbortSignal.timeout(timeout);
  try {
    // Redirects are not followed, so the token goes to this server alone.
    const response = await request(url, { method, headers: { authorization }, signal });
    const json = tryParseJson(await response.body.text());
    const header = (name: string): unknown => response.headers[name.toLowerCase()];
    return { status: response.statusCode, json, header };
  } catch (error) {
    const cause = messageOf(error) || codeOf(error);
    const reason = signal.aborted ? `no answer within ${timeout} ms` : cause;
    throw new StubwrightError({
      code: 'trigger-unreachable',
      message: `Cannot reach ${url}: ${reason}.`,
      hint: 'Check the address, and that the mock or the runner is running.',
    });
  }
}

/** The server's own finding where it sent one. */
function refusal(url: string, { status, json }: Answer): StubwrightError {
  const [code, message, hint] = ['code', 'message', 'hint'].map((key) => valueAt(json, [key]));
  if (status === 500 && typeof code === 'string' && typeof message === 'string') {
    return new StubwrightError({
      code,
      message,
      hint: typeof hint === 'string' ? hint : undefined,
    });
  }
  const isGuarded = status === 401 || status === 403;
  return new StubwrightError({
    code: 'trigger-refused',
    message: `${url} answered ${status}${isGuarded ? '' : ', and not as a mock or a runner does'}.`,
    hint: isGuarded
      ? "Set STUBWRIGHT_ADMIN_TOKEN to the server's token. One that has none answers only to localhost."
      : "Give the address of a Stubwright mock, or of a runner's own port.",
  });
}
