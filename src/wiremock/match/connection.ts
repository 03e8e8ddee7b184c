import type { RequestPattern, ValuePattern } from '../model.ts';
import type { Condition } from './condition.ts';
import { textOperand } from './operand.ts';
import { compileValuePattern } from './operators.ts';
import type { ReceivedRequest } from './received.ts';
import { Value } from './value.ts';

const AUTHORITY = /^(.*?)(?::(\d+))?$/;

/** Where the request was sent, by its `Host` header, and where it came from. */
export function connectionConditions(pattern: RequestPattern): Condition[] {
  const { scheme, host, port, clientIp } = pattern;
  const conditions: Condition[] = [];
  if (scheme != null) {
    conditions.push(condition('scheme', { equalTo: textOperand(scheme) }, () => 'http'));
  }
  if (host != null) conditions.push(condition('host', host, (request) => authority(request)[0]));
  if (port != null) {
    if (!/^\d+$/.test(String(port))) throw new Error('"port" must be an integer');
    const expected = { equalTo: String(port) };
    conditions.push(condition('port', expected, (request) => authority(request)[1] ?? '80'));
  }
  if (clientIp != null)
    conditions.push(condition('client', clientIp, (request) => request.clientIp));
  return conditions;
}

function authority(request: ReceivedRequest): (string | undefined)[] {
  return AUTHORITY.exec(request.header('host')[0] ?? '')?.slice(1) ?? [];
}

function condition(
  part: Condition['part'],
  pattern: ValuePattern,
  read: (request: ReceivedRequest) => string | undefined,
): Condition {
  const accepts = compileValuePattern(pattern);
  return {
    part,
    pattern,
    values: (request) => [read(request) ?? []].flat(),
    test: (request) => accepts(new Value(read(request))),
  };
}
