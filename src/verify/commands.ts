import type { Json, Path } from '../base/json.ts';
import { stringifyJson } from '../base/json-text.ts';
import type { JudgedCommand } from '../contract/match/value.ts';
import type { HttpContract, SuppliedValue } from '../contract/model.ts';
import { type Call, objectionTo, supplyValue } from './functions.ts';
import type { LoadedSetup } from './load-setup.ts';
import { mapMatchers, placedMatchers, type Received } from './placed-matchers.ts';

/** Every function of the setup module that a contract needs. */
export function callsOf({ request, response }: HttpContract): Call[] {
  return [...supplyingCalls(request.supplied, 'request'), ...judgingCalls(response, 'response')];
}

export function supplyingCalls(supplied: SuppliedValue[] | undefined, block: string): Call[] {
  return (supplied ?? []).map(({ at, code }) => ({ code, path: [block, ...at] }));
}

export function judgingCalls(expected: Received, block: string): Call[] {
  return [...placedMatchers(expected, block)].flatMap(([matcher, path]) =>
    matcher.type === 'command' ? [{ code: matcher.code, path }] : [],
  );
}

/** The request or message with each supplied value put in its place. */
export async function supplyAll<Sent extends { supplied?: SuppliedValue[] }>(
  written: Sent,
  setup: LoadedSetup,
  put: (sent: Sent, at: Path, value: Json | Buffer) => Sent,
): Promise<Sent> {
  let filled = written;
  for (const { at, code } of written.supplied ?? []) {
    filled = put(filled, at, await supplyValue(setup, code));
  }
  return filled;
}

/**
 * The response or message with commands that know their verdicts on the values that `compare` asks about.
 *
 * Matching is synchronous and the functions need not be. So it runs with unknown verdicts taken as
 * passes, and again once they are known: a refusal can make it try another item of an array.
 */
export async function withVerdicts<Content extends Received>(
  expected: Content,
  setup: LoadedSetup,
  compare: (expected: Content) => void,
): Promise<Content> {
  const verdicts = new Map<string, string | undefined>();
  const unknown = new Map<string, [code: string, value: Json]>();
  const judged = mapMatchers(expected, (matcher) => {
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
