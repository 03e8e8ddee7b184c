import { codeOf, messageOf, StubwrightError } from '../base/error.ts';
import { DeadlineError } from './deadline.ts';

export const UNREACHABLE = 'producer-unreachable';

const CHECK_URL = 'Check the base URL, and that the producer is running.';
const RESET = /^(?:ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/;

/** No connection came about, so no other request would get through either. */
export function connectError(error: unknown, origin: string, timeout: number): StubwrightError {
  const [reason, hint] = connectFailure(error, timeout);
  const message = `Cannot reach the producer at ${origin}: ${reason}.`;
  return new StubwrightError({ code: UNREACHABLE, message, hint }, { cause: error });
}

/** Where a hook failed because the producer's port refused it, the hook is not at fault. */
export function refusalBehind(
  error: Error,
  origin: string,
  timeout: number,
): StubwrightError | undefined {
  const { port, protocol } = new URL(origin);
  const wanted = Number(port) || (protocol === 'https:' ? 443 : 80);
  const seen = new Set<Error>();
  let cause: unknown = error;
  while (cause instanceof Error && !seen.has(cause)) {
    if (codeOf(cause) === 'ECONNREFUSED' && 'port' in cause && cause.port === wanted) {
      return connectError(cause, origin, timeout);
    }
    seen.add(cause);
    cause = cause instanceof AggregateError ? cause.errors[0] : cause.cause;
  }
  return undefined;
}

function connectFailure(error: unknown, timeout: number): [reason: string, hint: string] {
  const code = codeOf(error) ?? '';
  if (error instanceof DeadlineError) return [`no connection within ${timeout} ms`, CHECK_URL];
  if (code === 'ECONNREFUSED') return ['the connection was refused', CHECK_URL];
  if (/^(?:ENOTFOUND|EAI_)/.test(code)) {
    return ['its host name cannot be resolved', 'Check the host name in the base URL.'];
  }
  if (/^E(?:HOST|NET)UNREACH$/.test(code)) return ['there is no route to its host', CHECK_URL];
  if (/CERT|SELF_SIGNED|LEAF_SIGNATURE/.test(code)) {
    const hint = 'For a private authority, name its certificate file in NODE_EXTRA_CA_CERTS.';
    return [`its TLS certificate is not trusted (${messageOf(error)})`, hint];
  }
  if (/^(?:ERR_SSL|ERR_TLS|EPROTO)/.test(code) || RESET.test(code)) {
    return [
      'the TLS handshake failed',
      'If the producer speaks plain HTTP, use http:// in the URL.',
    ];
  }
  return [messageOf(error) || code, CHECK_URL];
}

/** The producer took the connection, and this one exchange went wrong. */
export function exchangeError(error: unknown, timeout: number): StubwrightError {
  if (error instanceof StubwrightError) return error;
  if (error instanceof DeadlineError) {
    const message = `The producer gave no complete response within ${timeout} ms.`;
    const hint = 'Look at why it is slow, or raise the timeout.';
    return new StubwrightError({ code: 'response-timeout', message, hint });
  }
  if (RESET.test(codeOf(error) ?? '')) {
    const message = 'The producer closed the connection before its response was complete.';
    const hint = 'Look for a crash in its log. If it speaks TLS, use https:// in the URL.';
    return new StubwrightError({ code: 'connection-reset', message, hint });
  }
  return unreadableResponse(messageOf(error));
}

export function unreadableResponse(reason: string): StubwrightError {
  const message = `The response cannot be read: ${reason}.`;
  const hint = 'Check that the base URL names the producer, and what it sends for this request.';
  return new StubwrightError({ code: 'response-unreadable', message, hint });
}

export function invalidRequest(error: unknown): StubwrightError {
  const message = `The request cannot be sent: ${messageOf(error)}.`;
  const hint = 'Look for a line break or another control character in its headers.';
  return new StubwrightError({ code: 'request-unsendable', message, hint });
}
