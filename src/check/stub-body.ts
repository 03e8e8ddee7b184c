import type { WireResponse } from '../base/http.ts';
import { parseJsonPath } from '../base/json-path/parse.ts';
import { selectJsonPath } from '../base/json-path/select.ts';
import { previewJson, tryParseJson } from '../base/json-text.ts';
import { matchRule } from '../contract/match/rules.ts';
import type { ContractResponse } from '../contract/model.ts';
import type { Problem } from './problem.ts';

/** A matcher with no example must still be met by what the stub sends, or the two sides differ. */
export function checkStubBody({ body }: ContractResponse, sent: WireResponse): Problem[] {
  if (body?.kind !== 'json' || body.rules.length === 0) return [];
  const served = tryParseJson(sent.body?.toString() ?? '') ?? null;
  return body.rules.flatMap((rule): Problem[] => {
    // The contract's reader has judged what the example holds.
    if (selectJsonPath(parseJsonPath(rule.path), body.sent ?? null).length > 0) return [];
    const [mismatch] = matchRule(rule, served);
    if (!mismatch) return [];
    const { actual, expected } = mismatch;
    const entry = rule.matcher.writtenAt?.find((step) => typeof step === 'number') ?? 0;
    const found = actual === undefined ? 'nothing' : `${previewJson(actual)}, from the schema,`;
    return [
      {
        code: 'matcher-unmet',
        severity: actual === undefined ? 'error' : 'warning',
        message: `The stub sends ${found} at ${rule.path}, where the producer test expects ${expected}.`,
        hint: 'Mend the path, or add the value to the body.',
        path: ['response', 'matchers', 'body', entry, 'path'],
      },
    ];
  });
}
