import type { VNode } from 'preact';
import type { Body, Message } from '../../protocol.ts';
import { counted } from '../wording.ts';

export function Pairs({ pairs }: { pairs: [name: string, value: string][] }): VNode {
  return (
    <dl class="pairs">
      {pairs.map(([name, value]) => (
        <>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </>
      ))}
    </dl>
  );
}

export function MessageView({ title, message }: { title: string; message: Message }): VNode {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <Pairs pairs={message.headers} />
      <BodyView body={message.body} />
    </section>
  );
}

function BodyView({ body }: { body: Body | undefined }): VNode {
  if (body === undefined || body.bytes === 0) return <p class="quiet">No body.</p>;
  const size = counted(body.bytes, 'byte');
  if (body.text === undefined) return <p class="quiet">{size}: not text, or too many to show.</p>;
  return (
    <>
      <pre>{body.text}</pre>
      {body.isCut && <p class="quiet">This is the start of {size}.</p>}
    </>
  );
}
