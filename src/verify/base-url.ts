import { StubwrightError } from '../base/error.ts';

export { type BaseUrl, parseBaseUrl, pathAfter, targetUrl } from '../base/base-url.ts';

export function missingBaseUrl(): StubwrightError {
  return new StubwrightError({
    code: 'base-url-missing',
    message: 'The URL of the producer is not known.',
    hint: 'Pass --base-url, set STUBWRIGHT_BASE_URL, or return it from start() in a setup module.',
  });
}
