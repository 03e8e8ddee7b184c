import type { VNode } from 'preact';
import type { Sent } from '../../protocol.ts';
import { Status } from '../parts/badges.tsx';
import { MessageView } from '../parts/message.tsx';
import { Empty, Failure } from '../parts/notes.tsx';
import { Verdict } from '../parts/verdict.tsx';

interface Props {
  sent: Sent | undefined;
  failure: string | undefined;
  isBusy: boolean;
}

export function AnswerPane({ sent, failure, isBusy }: Props): VNode {
  return (
    <article>
      <div role="status">
        {isBusy && <p class="quiet">Waiting for the answer…</p>}
        {sent && (
          <>
            <h2 class="line">
              <Status status={sent.status} />{' '}
              <span class="quiet">in {Math.round(sent.milliseconds)} ms</span>
            </h2>
            <Verdict stub={sent.stub} />
          </>
        )}
      </div>
      <Failure reason={failure} />
      {sent && <MessageView title="Response" message={sent} />}
      {!sent && !isBusy && failure === undefined && (
        <Empty title="Nothing sent yet">
          The request goes to this mock, and is listed under Requests like any other.
        </Empty>
      )}
    </article>
  );
}
