import type { RequestPattern } from '../../wiremock/model.ts';

/** Characters that `java.net.URI` refuses, though browsers and `fetch` send some of them raw. */
const HAS_ILLEGAL_CHARACTER = '(?=.*["<>\\\\^`{|}]|[^?]*[\\[\\]])';

/**
 * WireMock answers 500 from any template where the URL is no `java.net.URI`, as with `?ids=1|2`.
 * This narrows an echoing stub's pattern to those URLs, for a twin that sends the plain body.
 */
export function forIllegalUrls({ urlPathPattern = '', ...rest }: RequestPattern): RequestPattern {
  const path = urlPathPattern.replaceAll('[^/]+', '[^/?]+');
  return { ...rest, urlPattern: `${HAS_ILLEGAL_CHARACTER}${path}(?:\\?.*)?` };
}
