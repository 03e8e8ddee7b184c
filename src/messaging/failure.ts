import { MASK } from '../base/credentials.ts';
import { codeOf, messageOf, StubwrightError } from '../base/error.ts';
import { percentDecode } from '../base/http.ts';

const CONNECT_HINT =
  'Check that the broker is running, and the address and credentials in its URL.';
const CALL_HINT = 'Check that the broker is still running, and see its log.';
const REFUSAL_HINT =
  'Check that the destination exists, and that this user may use it. --destination maps a name to the real one.';

export const REFUSED = 'broker-refused';

/** An adapter's word that one destination or message is at fault, and the broker is still there. */
export class Refusal extends Error {
  readonly hint: string;

  constructor(reason: string, hint = REFUSAL_HINT) {
    super(reason);
    this.hint = hint;
  }
}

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
      cause instanceof Refusal
        ? explain(REFUSED, `Cannot ${action} on ${broker}`, cause, cause.hint)
        : explain('broker-failed', `Cannot ${action} on ${broker}`, cause, CALL_HINT),
  };
}
