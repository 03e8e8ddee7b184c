import { isUtf8 } from 'node:buffer';
import { MASK } from '../base/credentials.ts';
import type { WireRequest } from '../base/http.ts';
import { toWireRequest } from '../contract/wire.ts';
import { exampleRequest } from '../spec/example-request.ts';
import { createMasker } from './mask.ts';
import { maskNamedValues } from './mask-text.ts';
import { findPlace } from './operations.ts';
import type { Draft, Example } from './protocol.ts';
import { contractOf } from './stubs.ts';
import { Gone, type View } from './view.ts';

const STAND_IN = /\*\*\*(\d+)\*\*\*/g;

/** Keeps contracts' credentials from the page, and puts them back when their example is sent. */
export class HeldCredentials {
  readonly #values: string[] = [];

  readonly hide = (value: string): string => {
    if (!this.#values.includes(value)) this.#values.push(value);
    return `${MASK}${this.#values.indexOf(value) + 1}${MASK}`;
  };

  readonly restore = (text: string): string =>
    text.replace(STAND_IN, (standIn, number) => this.#values[Number(number) - 1] ?? standIn);
}

export function operationExample(view: View, id: string): Example {
  const { operation, method, path } = findPlace(view, id);
  if (!operation) {
    const url = path.startsWith('/') ? path : '/';
    const notes = ['No spec describes this route, so only its method and path are filled in.'];
    return {
      request: { method: method.replace(/^(?:ANY|GET_OR_HEAD)$/, 'GET'), url, headers: [] },
      notes,
    };
  }
  const { request, problems } = exampleRequest(operation, { credentials: true });
  const url = (operation.basePaths[0] ?? '') + request.url;
  const notes = problems.map(({ message }) => `A value breaks its schema: ${message}`);
  return { request: toDraft({ ...request, url }), notes };
}

export function stubExample(view: View, id: string, held: HeldCredentials): Example {
  const mapping = view.state.stubs.get(id);
  const contract = mapping && contractOf(view, mapping);
  if (!contract) throw new Gone('The mock has no contract with this stub.');
  const plain = toDraft(toWireRequest(contract.request));
  const { isName } = createMasker(view.subject);
  const hideIn = (text: string): string => maskNamedValues(text, isName, held.hide);
  const request: Draft = {
    ...plain,
    url: hideIn(plain.url),
    headers: plain.headers.map(([name, value]) => [
      name,
      isName(name) ? held.hide(value) : hideIn(value),
    ]),
    body: plain.body === undefined || plain.isBase64 ? plain.body : hideIn(plain.body),
  };
  const isMasked = JSON.stringify(request) !== JSON.stringify(plain);
  const note = `Values such as ${MASK}1${MASK} stand for the contract's credentials, which are sent in their place.`;
  return { request, notes: isMasked ? [note] : [] };
}

function toDraft({ body, ...head }: WireRequest): Draft {
  if (!body) return head;
  // A text area would turn the CRLF of a multipart body into LF.
  if (isUtf8(body) && !body.includes('\r')) return { ...head, body: body.toString() };
  return { ...head, body: body.toString('base64'), isBase64: true };
}
