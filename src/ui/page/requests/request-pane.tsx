import type { VNode } from 'preact';
import { Method, Status } from '../parts/badges.tsx';
import { MessageView } from '../parts/message.tsx';
import { Failure } from '../parts/notes.tsx';
import { Verdict } from '../parts/verdict.tsx';
import { useAnswer } from '../use-answer.ts';
import { Differences, Problems } from './explanation.tsx';
import { type Exits, RequestActions } from './request-actions.tsx';

interface Props extends Exits {
  id: number;
  revision: number;
}

export function RequestPane({ id, revision, ...exits }: Props): VNode {
  const { answer: detail, failure } = useAnswer('GET /requests/{id}', id, revision);
  if (detail === undefined) return <Failure reason={failure} />;
  return (
    <article key={detail.id}>
      <h2 class="line">
        <Method method={detail.method} /> <code class="grow">{detail.url}</code>{' '}
        <Status status={detail.status} />
      </h2>
      <Verdict stub={detail.stub} source={detail.source} />
      {detail.nearMisses.map((nearMiss) => (
        <Differences key={nearMiss.stub.id} nearMiss={nearMiss} />
      ))}
      <Problems problems={detail.problems} breaksSpec={detail.breaksSpec} />
      <RequestActions detail={detail} {...exits} />
      <div class="exchange">
        <MessageView title="Request" message={detail.request} />
        <MessageView title="Response" message={detail.response} />
      </div>
    </article>
  );
}
