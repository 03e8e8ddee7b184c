import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Example, Overview, RequestSummary } from '../protocol.ts';
import { MessagesView } from './messages-view.tsx';
import { OperationsView } from './operations/operations-view.tsx';
import { type Tab, Tabs } from './parts/tabs.tsx';
import { RequestsView } from './requests/requests-view.tsx';
import { SendView } from './send/send-view.tsx';
import { useSearchKey } from './use-search-key.ts';

interface Props {
  overview: Overview;
  requests: RequestSummary[];
  instance: string | undefined;
}

/** The views of one mock, and the ways from one to another. */
export function Workspace({ overview, requests, instance }: Props): VNode {
  const { operations, labels, revision } = overview;
  const [current, setCurrent] = useState('Requests');
  const [target, setTarget] = useState<{ id: string }>();
  const [draft, setDraft] = useState<{ example?: Example; turn: number }>({ turn: 0 });
  useSearchKey(() => setCurrent((name) => (name === 'Operations' ? name : 'Requests')));

  const edit = (example: Example): void => {
    setDraft(({ turn }) => ({ example, turn: turn + 1 }));
    setCurrent('Send');
  };
  const showOperation = (id: string): void => {
    setTarget({ id });
    setCurrent('Operations');
  };

  const tabs: Tab[] = [
    {
      name: 'Requests',
      count: requests.length,
      // A restarted mock counts its requests from the start, so a selection must not outlive it.
      panel: (
        <RequestsView
          key={instance}
          requests={requests}
          overview={overview}
          onEdit={edit}
          onShowOperation={showOperation}
        />
      ),
    },
    {
      name: 'Operations',
      count: operations.length,
      panel: (
        <OperationsView
          operations={operations}
          version={`${instance} ${revision}`}
          target={target}
          onEdit={edit}
        />
      ),
    },
    { name: 'Send', panel: <SendView key={draft.turn} example={draft.example} /> },
    { name: 'Messages', count: labels.length, panel: <MessagesView labels={labels} /> },
  ];
  return <Tabs tabs={tabs} current={current} onChange={setCurrent} />;
}
