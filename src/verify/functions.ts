import { messageOf, StubwrightError } from '../base/error.ts';
import { isObject, type Json, member, type Path, toPlain } from '../base/json.ts';
import { parseJson, stringifyJson } from '../base/json-text.ts';
import { suggest } from '../base/suggest.ts';
import type { Problem } from '../check/exchange.ts';
import { parseCommand } from '../contract/command.ts';
import { runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';

/** A call that a contract names, and where. */
export interface Call {
  code: string;
  path: Path;
}

/** Why a call cannot be made, known before anything is sent. */
export function uncallable({ code, path }: Call, setup: LoadedSetup): Problem[] {
  const { functions = {} } = setup.hooks;
  try {
    const { name } = parseCommand(code);
    if (member(functions, name)) return [];
    const remedy = setup.locate('functions')
      ? 'Add it to "functions" in the setup module.'
      : 'Write a setup module with "functions", and name it with --setup.';
    const message = `The contract calls ${name}(), but the setup module has no such function.`;
    const hint = suggest(name, Object.keys(functions)) ?? remedy;
    return [{ code: 'function-missing', severity: 'error', message, hint, path }];
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    return [{ ...error.finding, path }];
  }
}

/** The value that a call gives for a request. */
export function supplyValue(setup: LoadedSetup, code: string): Promise<Json | Buffer> {
  return runFunction(setup, code, undefined, async (call) => {
    const value = await call();
    if (value instanceof Uint8Array) return Buffer.from(value);
    if (typeof value === 'bigint') return parseJson(String(value));
    if (value === undefined) throw new Error('it returned no value for the request.');
    return parseJson(stringifyJson(value));
  });
}

/** Makes a call for its effect. */
export async function callFunction(setup: LoadedSetup, code: string): Promise<void> {
  await runFunction(setup, code, undefined, async (call) => call());
}

/** What a call has against a received value, or with none, against the producer's state. */
export function objectionTo(
  setup: LoadedSetup,
  code: string,
  value?: Json,
): Promise<string | undefined> {
  return runFunction(setup, code, value, async (call) => {
    try {
      return (await call()) === false ? 'it returned false' : undefined;
    } catch (error) {
      return `it threw: ${messageOf(error).replace(/\s+/g, ' ').trim()}`;
    }
  });
}

function runFunction<Result>(
  setup: LoadedSetup,
  code: string,
  it: Json | undefined,
  use: (call: () => unknown) => Promise<Result>,
): Promise<Result> {
  const { name, args } = parseCommand(code);
  const { functions = {} } = setup.hooks;
  // A literal argument is never an object, so an object is `$it`.
  const values = args.map((arg) => (isObject(arg) ? it : (arg as Json)));
  const plain = values.map((value) => (value === undefined ? value : toPlain(value)));
  const call = (): unknown => Reflect.apply(functions[name] as () => unknown, functions, plain);
  return runHook(setup, { name, title: `The function "${name}"`, call: () => use(call) });
}
