import { type BaseUrl, parseBaseUrl } from '../base/base-url.ts';
import { StubwrightError } from '../base/error.ts';
import type { Broker } from '../messaging/broker.ts';
import { runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';

/** The base URL that the user gave, if any. */
export function givenBaseUrl(option?: string): BaseUrl | undefined {
  if (option !== undefined) return parseBaseUrl(option, 'The base URL');
  const variable = process.env.STUBWRIGHT_BASE_URL;
  return variable ? parseBaseUrl(variable, 'STUBWRIGHT_BASE_URL') : undefined;
}

/** Runs `start`. Gives the producer's URL, or why there is none, which only HTTP cases mind. */
export async function startProducer(
  setup: LoadedSetup,
  broker: Broker,
): Promise<BaseUrl | StubwrightError> {
  if (!setup.hooks.start) return missingBaseUrl();
  const call = async (): Promise<unknown> => setup.hooks.start?.({ broker });
  const url = await runHook(setup, { name: 'start', call });
  try {
    return parseBaseUrl(String(url), 'What the "start" hook returned');
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    return new StubwrightError({ ...error.finding, ...setup.locate('start') });
  }
}

export function missingBaseUrl(): StubwrightError {
  return new StubwrightError({
    code: 'base-url-missing',
    message: 'The URL of the producer is not known.',
    hint: 'Pass --base-url, set STUBWRIGHT_BASE_URL, or return it from start() in a setup module.',
  });
}
