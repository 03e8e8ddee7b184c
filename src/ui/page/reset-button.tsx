import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { call } from './api.ts';
import { Failure } from './parts/notes.tsx';
import { useAction } from './use-action.ts';

/** Asks first, because other people's tests may be using the mock. */
export function ResetButton(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { failure, run } = useAction<void>();
  const close = (): void => dialog.current?.close();
  const reset = (): Promise<void> => run(() => call('POST /reset').then(close));
  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        Reset…
      </button>
      <dialog ref={dialog} aria-labelledby="reset-title">
        <h2 id="reset-title">Reset the mock?</h2>
        <p>It forgets its requests, scenario states, and stubs added through the admin API.</p>
        <Failure reason={failure} />
        <div class="actions">
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button type="button" class="primary" onClick={reset}>
            Reset
          </button>
        </div>
      </dialog>
    </>
  );
}
