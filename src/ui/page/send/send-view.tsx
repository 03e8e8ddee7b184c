import type { TargetedInputEvent, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Draft, Example, Sent } from '../../protocol.ts';
import { call } from '../api.ts';
import { type Copied, CopiedText, copyCurl } from '../parts/copy.tsx';
import { Failure, Notes } from '../parts/notes.tsx';
import { useAction } from '../use-action.ts';
import { AnswerPane } from './answer-pane.tsx';
import { draftOf, type Fields, fieldsOf } from './fields.ts';

const blank: Draft = { method: 'GET', url: '/', headers: [] };

interface Binding {
  value: string;
  spellcheck: false;
  autocapitalize: 'off';
  onInput: (event: TargetedInputEvent<HTMLInputElement | HTMLTextAreaElement>) => void;
}

export function SendView({ example }: { example: Example | undefined }): VNode {
  const original = example?.request ?? blank;
  const [fields, setFields] = useState(() => fieldsOf(original));
  const sending = useAction<Sent>();
  const copying = useAction<Copied>();
  const urlField = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (example !== undefined) urlField.current?.focus();
  }, [example]);

  const bind = (name: keyof Fields): Binding => ({
    value: fields[name],
    spellcheck: false,
    autocapitalize: 'off',
    onInput: ({ currentTarget: { value } }) => setFields((old) => ({ ...old, [name]: value })),
  });
  const send = (event: Event): void => {
    event.preventDefault();
    void sending.run(async () => call('POST /send', { body: draftOf(fields, original) }));
  };
  const sendOnShortcut = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) send(event);
  };
  const copyCommand = async (): Promise<Copied> => {
    const { curl } = await call('POST /curl', { body: draftOf(fields, original) });
    return copyCurl(curl);
  };

  return (
    <div class="split">
      <form
        class="side draft"
        aria-label="Request to send"
        onSubmit={send}
        onKeyDown={sendOnShortcut}
      >
        <div class="target">
          <label>
            Method <input required {...bind('method')} />
          </label>
          <label>
            Path and query <input ref={urlField} required {...bind('url')} />
          </label>
        </div>
        <label>
          Headers <textarea placeholder="Name: value" {...bind('headers')} />
        </label>
        <label>
          {original.isBase64 ? 'Body, in Base64' : 'Body'} <textarea {...bind('body')} />
        </label>
        <Notes notes={example?.notes ?? []} />
        <div class="actions">
          <button type="submit" class="primary" aria-keyshortcuts="Control+Enter">
            Send
          </button>
          <button type="button" onClick={() => copying.run(copyCommand)}>
            Copy as curl
          </button>
        </div>
        <Failure reason={copying.failure} />
        <CopiedText copied={copying.result} />
      </form>
      <section class="pane" aria-label="Answer">
        <AnswerPane sent={sending.result} failure={sending.failure} isBusy={sending.isBusy} />
      </section>
    </div>
  );
}
