import { isCredentialName, MASK, maskJson } from '../../base/credentials.ts';
import { formatPath, type Json, type Path } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import type { Problem } from '../problem.ts';

/** `path` starts in the response body. */
export function responseProblem(
  path: Path,
  complaint: string,
  hint = 'Correct the value.',
): Problem {
  return {
    code: 'graphql-response-invalid',
    severity: 'error',
    message: `The response body at ${formatPath(path)} ${complaint}.`,
    hint,
    path: ['response', 'body', ...path],
  };
}

export function wrongValue(path: Path, expected: string, value: Json, hint?: string): Problem {
  const shown = isCredentialName(String(path.at(-1))) ? MASK : previewJson(maskJson(value));
  return responseProblem(path, `must be ${expected}, but is ${shown}`, hint);
}

/** The library ends its messages with the nearest names, which a finding has as its hint. */
export function splitSuggestion(message: string): [reason: string, hint?: string] {
  const at = message.indexOf(' Did you mean');
  return at < 0 ? [message] : [message.slice(0, at), message.slice(at + 1)];
}
