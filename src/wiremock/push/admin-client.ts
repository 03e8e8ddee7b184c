import { request } from 'undici';
import { MASK } from '../../base/credentials.ts';
import { codeOf, messageOf, StubwrightError } from '../../base/error.ts';
import { type Json, valueAt } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';

export type AdminLogin = { token: string } | { user: string; password: string };

/** The admin API of a running WireMock, or of the built-in server. */
export interface AdminClient {
  /** The server's root, with no slash at its end. */
  url: string;
  /** Gives the answer's JSON. Throws unless the call succeeds, or deletes what is already gone. */
  call(method: 'POST' | 'DELETE', path: string, body?: string): Promise<Json | undefined>;
}

const DEFAULT_TIMEOUT = 60_000;
const LONGEST_REASON = 300;

export function createAdminClient(
  address: string,
  login: AdminLogin | undefined,
  timeout = DEFAULT_TIMEOUT,
): AdminClient {
  const url = serverUrl(address);
  const headers = { 'content-type': 'application/json', authorization: authorization(login) };

  async function call(method: string, path: string, body?: string): Promise<Json | undefined> {
    const signal = AbortSignal.timeout(timeout);
    let status: number;
    let text: string;
    try {
      // Redirects are not followed, so the credentials go to this server alone.
      const response = await request(`${url}/__admin${path}`, { method, headers, body, signal });
      status = response.statusCode;
      text = await response.body.text();
    } catch (error) {
      const cause = messageOf(error) || codeOf(error);
      const reason = signal.aborted ? `no answer within ${timeout} ms` : cause;
      const hint = 'Check the address, and that the server is running.';
      const message = `Cannot reach ${url}: ${reason}.`;
      throw new StubwrightError({ code: 'push-unreachable', message, hint });
    }
    const json = tryParseJson(text);
    if (status < 300 || (status === 404 && method === 'DELETE')) return json;
    const message = `${url} answered ${status} to ${method} /__admin${path}${reasonIn(json, login)}.`;
    throw new StubwrightError({ code: 'push-refused', message, hint: remedyFor(status) });
  }

  return { url, call };
}

/** No message repeats the address, which may hold a password. */
function serverUrl(address: string): string {
  const url = URL.parse(address);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    const message = "The server's address must be an http or https URL.";
    throw new StubwrightError({ code: 'usage', message, hint: 'Such as http://localhost:8080.' });
  }
  if (url.username !== '' || url.password !== '') {
    const message = "The server's address must not hold credentials.";
    throw new StubwrightError({ code: 'usage', message, hint: remedyFor(401) });
  }
  return url.origin + url.pathname.replace(/(?:\/__admin)?\/*$/, '');
}

function authorization(login: AdminLogin | undefined): string | undefined {
  if (login === undefined) return undefined;
  if ('token' in login) return `Bearer ${login.token}`;
  return `Basic ${Buffer.from(`${login.user}:${login.password}`).toString('base64')}`;
}

/** The server's own words, less any credential that it repeats. */
function reasonIn(answer: Json | undefined, login: AdminLogin | undefined): string {
  const parts = ['title', 'detail'].map((key) => valueAt(answer, ['errors', 0, key]));
  let reason = parts.filter((part) => typeof part === 'string').join(': ');
  const password = login && 'password' in login ? login.password : undefined;
  for (const secret of [authorization(login)?.replace(/^\w+ /, ''), password]) {
    if (secret) reason = reason.replaceAll(secret, MASK);
  }
  return reason === '' ? '' : `: ${reason.slice(0, LONGEST_REASON).replace(/\.$/, '')}`;
}

export function remedyFor(status: number): string {
  if (status === 401 || status === 403) {
    return 'Set STUBWRIGHT_ADMIN_TOKEN, or STUBWRIGHT_ADMIN_USER and STUBWRIGHT_ADMIN_PASSWORD.';
  }
  if (status < 400) return 'Give the address that it redirects to.';
  if (status === 413) return 'Raise the request size limit of the server, or of its proxy.';
  return 'Give the address of a WireMock 3 or a Stubwright mock, with its admin API at /__admin.';
}
