import type { VNode } from 'preact';
import type { Example, StubDetail } from '../../protocol.ts';
import { LayerBadge, Method, Place, Status } from '../parts/badges.tsx';
import { Pairs } from '../parts/message.tsx';
import { Failure } from '../parts/notes.tsx';
import { useAnswer } from '../use-answer.ts';
import { counted } from '../wording.ts';
import { ExampleButton } from './example-button.tsx';

interface Props {
  id: string;
  version: string;
  onEdit: (example: Example) => void;
}

export function OperationPane({ id, version, onEdit }: Props): VNode {
  const { answer: operation, failure } = useAnswer('GET /operations/{id}', id, version);
  if (operation === undefined) return <Failure reason={failure} />;
  const { method, path, summary, operationId, source, inSpec, stubs } = operation;
  return (
    <article key={operation.id}>
      <h2 class="line">
        <Method method={method} /> <code class="grow">{path}</code>
      </h2>
      <div class="line wrap">
        {summary && <strong>{summary}</strong>}
        {operationId && <code>{operationId}</code>}
        {!inSpec && <span class="quiet">No spec declares this route.</span>}
        <Place source={source} />
      </div>
      <div class="actions">
        <ExampleButton route="GET /operations/{id}/example" id={operation.id} onEdit={onEdit}>
          Try an example
        </ExampleButton>
      </div>
      <h3>{counted(stubs.length, 'stub')}</h3>
      <p class="quiet">
        {stubs.length > 0
          ? 'The first that matches answers. Unfold one to see what it asks of a request.'
          : 'Each request is a miss.'}
      </p>
      <ol class="cards" aria-label="Stubs">
        {stubs.map((stub) => (
          <StubCard key={stub.id} stub={stub} onEdit={onEdit} />
        ))}
      </ol>
    </article>
  );
}

function StubCard({ stub, onEdit }: { stub: StubDetail; onEdit: Props['onEdit'] }): VNode {
  return (
    <li class={`card card-${stub.layer}`}>
      <div class="line">
        <LayerBadge layer={stub.layer} />
        <strong class="grow">{stub.name}</strong>
        <Status status={stub.status} />
      </div>
      <div class="line">
        <details class="grow">
          <summary class="quiet">
            <Place source={stub.source} /> priority {stub.priority}
            {stub.consumer !== undefined && ` · for ${stub.consumer}`}
          </summary>
          <Pairs pairs={stub.matches.map(({ field, expected }) => [field, expected])} />
        </details>
        {stub.hasExample && (
          <ExampleButton
            route="GET /stubs/{id}/example"
            id={stub.id}
            label={`Try ${stub.name}`}
            onEdit={onEdit}
          >
            Try
          </ExampleButton>
        )}
      </div>
    </li>
  );
}
