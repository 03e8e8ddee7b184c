import type { VNode } from 'preact';
import { ConnectionBanner, ConnectionLight } from './connection.tsx';
import type { MockState } from './follow-mock.ts';
import { Notes } from './parts/notes.tsx';
import { ResetButton } from './reset-button.tsx';
import { TokenForm } from './token-form.tsx';
import { Workspace } from './workspace.tsx';

export function App({ state }: { state: MockState }): VNode {
  const { connection, overview, requests, instance } = state;
  return (
    <>
      <header class="top">
        <h1>
          <span class="brand">Stubwright</span> {overview?.title}
        </h1>
        <ConnectionLight connection={connection} />
        {overview && <ResetButton />}
      </header>
      <ConnectionBanner connection={connection} />
      {connection.kind === 'locked' && <TokenForm />}
      {overview && (
        <main>
          <Notes notes={overview.notes} />
          <Workspace overview={overview} requests={requests} instance={instance} />
        </main>
      )}
    </>
  );
}
