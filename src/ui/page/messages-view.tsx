import type { VNode } from 'preact';
import type { Triggered } from '../protocol.ts';
import { call } from './api.ts';
import { Empty, Failure } from './parts/notes.tsx';
import { useAction } from './use-action.ts';
import { counted, timeOfDay } from './wording.ts';

export function MessagesView({ labels }: { labels: string[] }): VNode {
  if (labels.length === 0) {
    return (
      <Empty title="No messages to trigger">
        A contract with a <code>label</code> and an <code>outputMessage</code> is listed here.
      </Empty>
    );
  }
  return (
    <div class="sheet">
      <h2>Message labels</h2>
      <p class="quiet">A trigger sends the output message of each contract with that label.</p>
      <ul class="cards">
        {labels.map((label) => (
          <Label key={label} label={label} />
        ))}
      </ul>
    </div>
  );
}

function Label({ label }: { label: string }): VNode {
  const { result, failure, run } = useAction<string>();
  const trigger = (): Promise<void> =>
    run(() => call('POST /trigger', { body: { label } }).then(outcomeOf));
  return (
    <li class="card">
      <div class="line">
        <code class="grow">{label}</code>
        <button type="button" aria-label={`Trigger ${label}`} onClick={trigger}>
          Trigger
        </button>
      </div>
      <div class="quiet" role="status">
        {result}
      </div>
      <Failure reason={failure} />
    </li>
  );
}

function outcomeOf({ sent, unheard }: Triggered): string {
  const outcome = `Sent ${counted(sent, 'message')} at ${timeOfDay(Date.now())}.`;
  if (!unheard) return outcome;
  return `${outcome} Nothing listens: the broker is in memory. Start with --broker URL to reach a consumer.`;
}
