import type { Json } from '../../base/json.ts';
import type { NamedValues } from '../../wiremock/match/received.ts';
import { jsonReply, type Reply } from '../reply.ts';
import type { ServerState } from '../state.ts';

export interface AdminCall {
  state: ServerState;
  /** What stands for `{id}` in the route. */
  id: string;
  query: NamedValues;
  /** An empty object where there is none. */
  body: Json;
}

/** Handlers by method and path below `/__admin`, such as `GET /mappings/{id}`. */
export type AdminRoutes = Record<string, (call: AdminCall) => Reply>;

/** WireMock's code for a body that it cannot read. */
export const INVALID_INPUT = 10;

export function errorReply(status: number, title: string, code = status): Reply {
  return jsonReply(status, { errors: [{ code, title }] });
}

export function ok(value: unknown = {}): Reply {
  return jsonReply(200, value);
}

/** The items that `offset` and `limit` in the query ask for. */
export function pageOf<Item>(items: Item[], query: NamedValues): Item[] {
  const offset = Number(query.get('offset')?.[0] ?? 0);
  return items.slice(offset, offset + Number(query.get('limit')?.[0] ?? items.length));
}
