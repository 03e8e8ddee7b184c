/** Headers that clients, servers and proxies add by themselves, and that specs do not declare. */
const STANDARD_HEADERS = new Set(
  `accept accept-charset accept-encoding accept-language accept-ranges age allow alt-svc
  authorization baggage cache-control connection content-disposition content-encoding
  content-language content-length content-security-policy content-type cookie date etag expect
  expires forwarded host keep-alive last-modified location origin pragma prefer priority
  referer referrer-policy server set-cookie strict-transport-security te traceparent tracestate
  transfer-encoding upgrade user-agent vary via www-authenticate x-content-type-options
  x-frame-options x-powered-by x-xss-protection`.split(/\s+/),
);
const STANDARD_PREFIX = /^(?:access-control-|sec-|x-forwarded-|proxy-|stubwright-|matched-stub-)/;

export function isStandardHeader(name: string): boolean {
  const lowerCase = name.toLowerCase();
  return STANDARD_HEADERS.has(lowerCase) || STANDARD_PREFIX.test(lowerCase);
}
