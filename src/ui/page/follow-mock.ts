import type { Overview, RequestSummary } from '../protocol.ts';
import { CallError, call, messageOf } from './api.ts';

export type Connection =
  { kind: 'connecting' | 'live' | 'gone' | 'locked' } | { kind: 'refused'; reason: string };

export interface MockState {
  connection: Connection;
  overview?: Overview;
  /** Newest first. */
  requests: RequestSummary[];
  instance?: string;
  cursor?: number;
}

export const initialState: MockState = { connection: { kind: 'connecting' }, requests: [] };

const pauseMilliseconds = 500;

/** Polls for as long as the page is open and visible, and reports each change. */
export async function followMock(report: (state: MockState) => void): Promise<never> {
  let state = initialState;
  for (;;) {
    await untilVisible();
    const [next, hasMore] = await advance(state).catch(
      (error): Step => [failed(state, error), false],
    );
    if (next !== state) report(next);
    state = next;
    if (!hasMore) await new Promise((resolve) => setTimeout(resolve, pauseMilliseconds));
  }
}

type Step = [state: MockState, hasMore: boolean];

async function advance(state: MockState): Promise<Step> {
  const list = await call('GET /requests', { after: state.cursor });
  const isSameMock = list.instance === state.instance;
  if (!isSameMock && state.cursor !== undefined) return advance(initialState);

  const isCurrent = isSameMock && list.revision === state.overview?.revision;
  const overview = isCurrent ? state.overview : await call('GET /overview');
  const kept = state.requests.filter(({ id }) => id >= list.oldest);
  const hasSameRequests = list.requests.length === 0 && kept.length === state.requests.length;
  const isAtRest = state.connection.kind === 'live' && list.cursor === state.cursor;
  if (isCurrent && hasSameRequests && isAtRest) return [state, list.hasMore];

  const { instance, cursor } = list;
  const requests = [...list.requests.toReversed(), ...kept];
  return [{ connection: { kind: 'live' }, overview, requests, instance, cursor }, list.hasMore];
}

function failed(state: MockState, error: unknown): MockState {
  const status = error instanceof CallError ? error.status : undefined;
  if (status === undefined) return { ...state, connection: { kind: 'gone' } };
  if (status === 401) return { ...state, connection: { kind: 'locked' } };
  return { ...state, connection: { kind: 'refused', reason: messageOf(error) } };
}

async function untilVisible(): Promise<void> {
  while (document.hidden) {
    await new Promise((resolve) => {
      document.addEventListener('visibilitychange', resolve, { once: true });
    });
  }
}
