import { StubwrightError } from '../base/error.ts';
import { loadModule } from '../base/load-module.ts';
import type { Broker } from './broker.ts';

const METHODS = ['send', 'subscribe', 'close'] as const;

export function isAdapterPath(broker: string): boolean {
  return /\.[cm]?[jt]s$/.test(broker) && !broker.includes('://');
}

/** A user's own adapter: the module's default export is a broker, or a function that gives one. */
export async function loadAdapter(file: string): Promise<Broker> {
  const exported = (await loadModule(file)).default;
  return checkAdapter(typeof exported === 'function' ? await exported() : exported, file);
}

export function checkAdapter(value: unknown, file?: string): Broker {
  const candidate = value as Partial<Broker> | undefined;
  const lacking = METHODS.filter((name) => typeof candidate?.[name] !== 'function');
  if (lacking.length === 0) return value as Broker;
  throw new StubwrightError({
    code: 'broker-invalid',
    message: `The broker adapter lacks ${lacking.map((name) => `${name}()`).join(', ')}.`,
    hint: 'An adapter has send, subscribe and close. A module default-exports it, or a function that returns it.',
    ...(file === undefined ? {} : { file }),
  });
}
