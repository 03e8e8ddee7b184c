import type { VNode } from 'preact';
import type { Connection } from './follow-mock.ts';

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
      return 'This mock needs its admin token. Open this page with #token=TOKEN at the end of its address.';
    case 'refused':
      return connection.reason;
    default:
      return undefined;
  }
}
