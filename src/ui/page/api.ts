import type { Failure, Routes } from '../protocol.ts';
import { currentToken } from './token.ts';

export type Route = keyof Routes;
export type Answer<R extends Route> = Routes[R]['answer'];

interface Call<R extends Route> {
  id?: string | number;
  after?: number;
  body?: Routes[R] extends { body: infer Body } ? Body : never;
}

export class CallError extends Error {
  /** Missing where no answer came. */
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

export async function call<R extends Route>(route: R, given: Call<R> = {}): Promise<Answer<R>> {
  const [method, template = ''] = route.split(' ');
  const path = template.replace('{id}', encodeURIComponent(given.id ?? ''));
  const query = given.after === undefined ? '' : `?after=${given.after}`;
  const token = currentToken();
  const response = await fetch(`/__admin/ui/api${path}${query}`, {
    method,
    cache: 'no-store',
    headers: {
      ...(token !== undefined && { Authorization: `Bearer ${token}` }),
      ...(given.body !== undefined && { 'Content-Type': 'application/json' }),
    },
    body: given.body === undefined ? undefined : JSON.stringify(given.body),
  }).catch(() => {
    throw new CallError('The mock does not answer.');
  });
  if (response.ok) return response.json();
  throw new CallError(await reasonOf(response), response.status);
}

async function reasonOf(response: Response): Promise<string> {
  const { message, hint, errors }: Failure = await response.json().catch(() => ({}));
  const reason = message ?? errors?.[0]?.title ?? `The mock answered ${response.status}.`;
  return hint === undefined ? reason : `${reason} ${hint}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
