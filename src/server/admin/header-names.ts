/** Request headers that WireMock's web server respells, whatever case a client sends. */
const STANDARD_NAMES = [
  'Accept',
  'Accept-Charset',
  'Accept-Encoding',
  'Accept-Language',
  'Authorization',
  'Cache-Control',
  'Connection',
  'Content-Encoding',
  'Content-Language',
  'Content-Length',
  'Content-Type',
  'Cookie',
  'Date',
  'Forwarded',
  'From',
  'Host',
  'If-Match',
  'If-Modified-Since',
  'If-None-Match',
  'If-Range',
  'If-Unmodified-Since',
  'Origin',
  'Pragma',
  'Range',
  'Referer',
  'Transfer-Encoding',
  'User-Agent',
  'Via',
  'X-Forwarded-For',
  'X-Forwarded-Host',
  'X-Forwarded-Proto',
];

const BY_LOWER_CASE = new Map(STANDARD_NAMES.map((name) => [name.toLowerCase(), name]));

/** The name under which a test finds a request header in WireMock's journal. */
export function journalHeaderName(name: string): string {
  return BY_LOWER_CASE.get(name.toLowerCase()) ?? name;
}
