import { codeOf, messageOf, StubwrightError } from '../../base/error.ts';
import { percentDecode } from '../../base/http.ts';
import { LIMITS } from '../../base/limits.ts';
import { fileTooLarge } from '../../base/text-file.ts';

const TIMEOUT_SECONDS = 30;
const MOST_REDIRECTS = 10;

const NETWORK_FAILURES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'the host name is unknown',
};

export function isWebUrl(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

/** A URL for messages. The user, password and query are left out, as they may hold secrets. */
export function publicUrl(url: URL): string {
  return `${url.protocol}//${url.host}${url.pathname}`;
}

interface DownloadOptions {
  /** Its user and password go to its origin only, as Basic credentials. */
  login?: URL;
  mayRedirectTo(url: URL): boolean;
}

/** The bytes at a URL, and the URL that gave them after redirects. */
export async function download(
  url: URL,
  options: DownloadOptions,
): Promise<{ bytes: Buffer; url: URL }> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    return await followRedirects(url, options, signal);
  } catch (error) {
    if (error instanceof StubwrightError) throw error;
    const cause = error instanceof Error && error.cause ? error.cause : error;
    const reason = signal.aborted
      ? `it took more than ${TIMEOUT_SECONDS} seconds`
      : (NETWORK_FAILURES[codeOf(cause) ?? ''] ?? messageOf(cause));
    throw new StubwrightError({
      code: 'download-failed',
      message: `Cannot download ${publicUrl(url)}: ${reason}.`,
      hint: 'Check the URL and its credentials, or save the file and give its path.',
      file: publicUrl(url),
    });
  }
}

async function followRedirects(
  start: URL,
  { login = start, mayRedirectTo }: DownloadOptions,
  signal: AbortSignal,
): Promise<{ bytes: Buffer; url: URL }> {
  const { fetch } = await import('undici');
  let url = start;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const headers = {
      accept: 'application/json, application/yaml, */*;q=0.8',
      ...authorization(url.origin === login.origin && url.username === '' ? login : url),
    };
    const target = publicUrl(url) + url.search;
    const response = await fetch(target, { headers, signal, redirect: 'manual' });
    if (response.ok) return { bytes: await collect(response.body ?? [], url), url };
    await response.body?.cancel();
    const location = response.status < 400 ? response.headers.get('location') : null;
    if (location === null) throw new Error(`the server answered ${response.status}`);
    url = new URL(location, url);
    if (!isWebUrl(url) || !mayRedirectTo(url)) {
      throw new Error(`it redirects to ${publicUrl(url)}, which may not be read`);
    }
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
}

function authorization({ username, password }: URL): Record<string, string> {
  if (username === '' && password === '') return {};
  const pair = `${percentDecode(username)}:${percentDecode(password)}`;
  return { authorization: `Basic ${Buffer.from(pair).toString('base64')}` };
}

export async function collect(
  body: AsyncIterable<Uint8Array> | Uint8Array[],
  url: URL,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw fileTooLarge(publicUrl(url));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
