import type { IncomingMessage, ServerResponse } from 'node:http';
import { messageOf } from '../base/error.ts';
import { splitUrl } from '../base/http.ts';
import { refuseAdminRequest } from './admin/guard.ts';
import { readBody } from './read-body.ts';
import { jsonReply, type Reply, sendReply } from './reply.ts';
import type { ServerState } from './state.ts';

export const PAGE_PATH = /^\/__admin\/ui(?:[/?]|$)/;
const DATA_PATH = /^\/__admin\/ui\/api(?=\/)/;

export interface PageCall {
  state: ServerState;
  incoming: IncomingMessage;
  /** Path and query, below `/__admin/ui/api`. */
  url: string;
  body: Buffer;
}

/** What a server's caller brings for `/__admin/ui`. */
export interface LivePage {
  /** The same for every mock, so anyone may ask. `name` is empty for the page itself. */
  file(name: string): Promise<Reply>;
  /** Behind the admin API's guard. */
  data(call: PageCall): Promise<Reply>;
}

export function servePage(
  page: LivePage,
  exchange: { state: ServerState; incoming: IncomingMessage; response: ServerResponse },
  adminToken: string | undefined,
): void {
  const { state, incoming, response } = exchange;
  const { url = '' } = incoming;
  const send = async (reply: Reply | Promise<Reply>): Promise<void> => {
    try {
      sendReply(response, await reply);
    } catch (error) {
      sendReply(response, jsonReply(500, { message: messageOf(error) }));
    }
  };
  if (!DATA_PATH.test(url)) {
    send(page.file(splitUrl(url).path.replace(PAGE_PATH, '')));
    return;
  }
  const refusal = refuseAdminRequest(incoming, adminToken);
  if (refusal) {
    send(refusal);
    return;
  }
  readBody(incoming, (body) => {
    const call = { state, incoming, url: url.replace(DATA_PATH, '') };
    send(Buffer.isBuffer(body) ? page.data({ ...call, body }) : body);
  });
}
