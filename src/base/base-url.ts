import { StubwrightError } from './error.ts';
import { encodePath, percentDecode } from './http.ts';

export interface BaseUrl {
  origin: string;
  /** With no slash at its end, so empty where the URL has no path. */
  path: string;
  /** An `Authorization` value, from a user and password in the URL. */
  authorization?: string;
}

/** `from` names where the URL was given. The URL is never quoted: it may hold a password. */
export function parseBaseUrl(text: string, from: string): BaseUrl {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw invalid(`${from} is not an HTTP or HTTPS URL.`);
  if (url.search || url.hash) throw invalid(`${from} has a query or a fragment.`);
  const baseUrl: BaseUrl = { origin: url.origin, path: url.pathname.replace(/\/+$/, '') };
  if (url.username || url.password) {
    const pair = `${percentDecode(url.username)}:${percentDecode(url.password)}`;
    baseUrl.authorization = `Basic ${Buffer.from(pair).toString('base64')}`;
  }
  return baseUrl;
}

function invalid(message: string): StubwrightError {
  const hint = 'Give one like http://localhost:8080 or https://staging.example.com/api.';
  return new StubwrightError({ code: 'base-url-invalid', message, hint });
}

/** The rest of a request URL that starts with the whole segments of `prefix`. */
export function pathAfter(prefix: string, url: string): string | undefined {
  const encoded = encodePath(prefix);
  if (!url.startsWith(encoded)) return undefined;
  const rest = url.slice(encoded.length);
  return /^(?:[/?]|$)/.test(rest) ? rest : undefined;
}

/** The URL to request. The path of a base URL takes the place of the spec's base path. */
export function targetUrl(baseUrl: BaseUrl, basePath: string, url: string): string {
  if (basePath !== '') return (baseUrl.path || encodePath(basePath)) + url;
  // No spec says where the base path ends, so what both hold is taken for it.
  const slashes = [...baseUrl.path.matchAll(/\//g)];
  const overlap = slashes.find(
    ({ index }) => pathAfter(baseUrl.path.slice(index), url) !== undefined,
  );
  return baseUrl.path.slice(0, overlap?.index) + url;
}
