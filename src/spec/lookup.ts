import { coversMediaType, essenceOf, mediaKind, parseMediaType } from '../base/media-type.ts';
import type { Content, Operation, Response } from './model.ts';

type Responses = Pick<Operation, 'responses'>;

/** The exact status, then its range, then `default`. */
export function findResponse({ responses }: Responses, status: number): Response | undefined {
  const withKey = (key: string): Response | undefined =>
    responses.find((response) => response.status === key);
  return withKey(String(status)) ?? withKey(`${Math.floor(status / 100)}XX`) ?? withKey('default');
}

/** The most specific content that covers a media type. Parameters only settle ties. */
export function findContent(contents: Content[], mediaType: string): Content | undefined {
  const covering = contents.filter((content) => coversMediaType(content.mediaType, mediaType));
  return lowest(covering, (content) => distance(content.mediaType, mediaType));
}

function distance(declared: string, actual: string): number {
  const { essence, parameters } = parseMediaType(declared);
  const sent = parseMediaType(actual).parameters;
  const wildcards = essence.split('*').length - 1 + (essence.endsWith('*') ? 1 : 0);
  let score = wildcards * 1000;
  for (const [name, value] of parameters) {
    score += sent.get(name)?.toLowerCase() === value.toLowerCase() ? -1 : 10;
  }
  return score;
}

/** Plain JSON, then other JSON, then the first concrete type, then the first range. */
export function preferredContent(contents: Content[]): Content | undefined {
  return lowest(contents, ({ mediaType }) => {
    const essence = essenceOf(mediaType);
    if (essence === 'application/json') return 0;
    if (mediaKind(essence) === 'json') return essence.includes('*') ? 2 : 1;
    return essence.includes('*') ? 4 : 3;
  });
}

/** A status for which `findResponse` gives this response. */
export function concreteStatus(operation: Responses, response: Response): number {
  if (/^\d+$/.test(response.status)) return Number(response.status);
  const isDefault = response.status === 'default';
  // Beside a declared success, `default` describes the errors.
  const defaultStarts = operation.responses.some(isSuccess) ? [500, 400, 300, 200] : [200];
  const starts = isDefault ? defaultStarts : [Number(response.status[0]) * 100];
  for (const start of starts) {
    for (let status = start; status < start + 100; status++) {
      if (findResponse(operation, status)?.status === response.status) return status;
    }
  }
  return starts[0] ?? 200;
}

/** The lowest 2xx, else `default`, else the lowest declared. A 1xx is no final answer. */
export function successResponse(operation: Responses): Response | undefined {
  return lowest(operation.responses, (response) => {
    if (response.status === 'default') return 1000;
    // A range comes after the exact codes within it.
    const status = Number(response.status.replace('XX', '99.5'));
    if (isSuccess(response)) return status;
    return status + (status < 200 ? 2000 : 1000);
  });
}

function isSuccess(response: Response): boolean {
  return response.status.startsWith('2');
}

/** The first of the items with the lowest score. */
function lowest<Item>(items: Item[], score: (item: Item) => number): Item | undefined {
  if (items.length < 2) return items[0];
  return items.reduce((best, item) => (score(item) < score(best) ? item : best));
}
