import type { Json } from '../base/json.ts';
import { stringifyJson } from '../base/json-text.ts';
import type { JudgedCommand } from '../contract/match/value.ts';
import type { ContractRequest, ContractResponse, HttpContract } from '../contract/model.ts';
import { withSupplied } from '../contract/supply.ts';
import { type Call, objectionTo, supplyValue } from './functions.ts';
import type { LoadedSetup } from './load-setup.ts';
import { mapMatchers, placedMatchers } from './placed-matchers.ts';

/** Every function of the setup module that a contract needs. */
export function callsOf({ request, response }: HttpContract): Call[] {
  const supplying = (request.supplied ?? []).map(({ at, code }) => ({
    code,
    path: ['request', ...at],
  }));
  const judging = [...placedMatchers(response)].flatMap(([matcher, path]) =>
    matcher.type === 'command' ? [{ code: matcher.code, path }] : [],
  );
  return [...supplying, ...judging];
}

export async function supplyRequest(
  request: ContractRequest,
  setup: LoadedSetup,
): Promise<ContractRequest> {
  let filled = request;
  for (const { at, code } of request.supplied ?? []) {
    filled = withSupplied(filled, at, await supplyValue(setup, code));
  }
  return filled;
}

/**
 * The response with commands that know their verdicts on the values that `compare` asks about.
 *
 * Matching is synchronous and the functions need not be. So it runs with unknown verdicts taken as
 * passes, and again once they are known: a refusal can make it try another item of an array.
 */
export async function withVerdicts(
  response: ContractResponse,
  setup: LoadedSetup,
  compare: (response: ContractResponse) => void,
): Promise<ContractResponse> {
  const verdicts = new Map<string, string | undefined>();
  const unknown = new Map<string, [code: string, value: Json]>();
  const judged = mapMatchers(response, (matcher) => {
    if (matcher.type !== 'command') return matcher;
    const objection = (value: Json): string | undefined => {
      const key = stringifyJson([matcher.code, value]);
      if (!verdicts.has(key)) unknown.set(key, [matcher.code, value]);
      return verdicts.get(key);
    };
    const command: JudgedCommand = { ...matcher, objection };
    return command;
  });
  for (compare(judged); unknown.size > 0; compare(judged)) {
    for (const [key, [code, value]] of unknown) {
      verdicts.set(key, await objectionTo(setup, code, value));
    }
    unknown.clear();
  }
  return judged;
}
