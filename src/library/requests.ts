import { toPlain } from '../base/json.ts';
import type { JournalEntry } from '../server/journal.ts';
import { stubName } from '../server/stub.ts';
import { headersByName, ReceivedRequest } from '../wiremock/match/received.ts';
import type { MockRequest } from './types.ts';

export function toMockRequest({ request: raw, reply, stub }: JournalEntry): MockRequest {
  const request = new ReceivedRequest(raw);
  const { text = '', json } = request.body;
  const query = Array.from(request.query, ([name, values]) => [
    name,
    values.length === 1 ? values[0] : values,
  ]);
  const headers = Array.from(headersByName(request), ([name, values]) => [
    name.toLowerCase(),
    values.join(', '),
  ]);
  return {
    method: raw.method,
    url: raw.url,
    path: request.path,
    query: Object.fromEntries(query),
    headers: Object.fromEntries(headers),
    bytes: new Uint8Array(raw.body ?? []),
    text,
    json: json === undefined ? undefined : toPlain(json),
    status: reply.status,
    stub: stub && stubName(stub),
  };
}
