export interface MediaType {
  /** Lower-case `type/subtype`, without parameters. */
  essence: string;
  /** By lower-case name, without quotes. */
  parameters: Map<string, string>;
}

/** How a body of some media type is read and written. */
export type MediaKind = 'json' | 'xml' | 'form' | 'multipart' | 'text' | 'binary';

const PARAMETER = /;\s*([^=;\s]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;
const TEXT_SUBTYPE =
  /[/+](?:x-)?(?:yaml|javascript|graphql|ndjson|jsonl|json-seq|csv|html|sql|jwt)$/;

/** Never throws: real specs hold media types that a strict parser refuses. */
export function parseMediaType(text: string): MediaType {
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, bare = ''] of text.matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), quoted?.replace(/\\(.)/g, '$1') ?? bare.trim());
  }
  return { essence: essenceOf(text), parameters };
}

export function essenceOf(mediaType: string): string {
  return (mediaType.split(';', 1)[0] ?? '').trim().toLowerCase();
}

export function mediaKind(mediaType: string): MediaKind {
  const essence = essenceOf(mediaType);
  if (/[/+](?:x-)?json$|\/x-amz-json-/.test(essence)) return 'json';
  if (/[/+]xml$/.test(essence)) return 'xml';
  if (essence === 'application/x-www-form-urlencoded') return 'form';
  if (essence.startsWith('multipart/')) return 'multipart';
  return essence.startsWith('text/') || TEXT_SUBTYPE.test(essence) ? 'text' : 'binary';
}

/** Whether a media range, such as `text/*` or `application/*+json`, covers a media type. */
export function coversMediaType(range: string, mediaType: string): boolean {
  const [rangeType, rangeSubtype = '*'] = essenceOf(range).split('/');
  const [type, subtype = ''] = essenceOf(mediaType).split('/');
  if (rangeType !== '*' && rangeType !== type) return false;
  if (rangeSubtype.startsWith('*')) return subtype.endsWith(rangeSubtype.slice(1));
  return rangeSubtype === subtype;
}
