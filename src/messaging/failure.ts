import { MASK } from '../base/credentials.ts';
import { codeOf, messageOf, StubwrightError } from '../base/error.ts';
import { percentDecode } from '../base/http.ts';

const CONNECT_HINT =
  'Check that the broker is running, and the address and credentials in its URL.';
const CALL_HINT =
  'Check that the broker is still running, and that this user may use the destination.';

/** Words the failures of one broker. Causes are not attached, as a client's may hold the password. */
export interface Failures {
  unreachable(cause: unknown): StubwrightError;
  /** `action` follows "Cannot": `send to "orders"`. */
  failed(action: string, cause: unknown): StubwrightError;
}

export function failuresOf(url?: URL): Failures {
  const broker = url ? `the broker at ${url.protocol}//${url.host}` : 'the broker';
  const passwords = url?.password ? [url.password, percentDecode(url.password)] : [];
  const explain = (code: string, what: string, cause: unknown, hint: string): StubwrightError => {
    if (cause instanceof StubwrightError) return cause;
    const [said = ''] = (messageOf(cause) || codeOf(cause) || 'no reason given').split('\n');
    const reason = passwords.reduce((text, password) => text.replaceAll(password, MASK), said);
    return new StubwrightError({ code, message: `${what}: ${reason.replace(/\.$/, '')}.`, hint });
  };
  return {
    unreachable: (cause) =>
      explain('broker-unreachable', `Cannot connect to ${broker}`, cause, CONNECT_HINT),
    failed: (action, cause) =>
      explain('broker-failed', `Cannot ${action} on ${broker}`, cause, CALL_HINT),
  };
}
