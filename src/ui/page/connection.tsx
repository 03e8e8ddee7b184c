import type { VNode } from 'preact';
import type { Connection } from './follow-mock.ts';
import { currentToken } from './token.ts';

const names: Record<Connection['kind'], string> = {
  connecting: 'Connecting',
  live: 'Live',
  gone: 'Offline',
  locked: 'Locked',
  refused: 'Refused',
};

export function ConnectionLight({ connection }: { connection: Connection }): VNode {
  return (
    <span class={`light light-${connection.kind}`} role="status">
      {names[connection.kind]}
    </span>
  );
}

export function ConnectionBanner({ connection }: { connection: Connection }): VNode | null {
  const trouble = troubleWith(connection);
  if (trouble === undefined) return null;
  return (
    <p class="banner" role="alert">
      {trouble}
    </p>
  );
}

function troubleWith(connection: Connection): string | undefined {
  switch (connection.kind) {
    case 'gone':
      return 'The mock does not answer. This page carries on as soon as it is back.';
    case 'locked':
      return currentToken() === undefined
        ? 'This mock needs its admin token: the one printed at its start, or STUBWRIGHT_ADMIN_TOKEN.'
        : 'The mock refuses this admin token. A restart makes up a new one, unless STUBWRIGHT_ADMIN_TOKEN is set.';
    case 'refused':
      return connection.reason;
    default:
      return undefined;
  }
}
