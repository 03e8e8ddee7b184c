import type { VNode } from 'preact';
import type { Example } from '../../protocol.ts';
import { call } from '../api.ts';
import { Failure } from '../parts/notes.tsx';
import { useAction } from '../use-action.ts';

interface Props {
  route: 'GET /operations/{id}/example' | 'GET /stubs/{id}/example';
  id: string;
  label?: string;
  children: string;
  onEdit: (example: Example) => void;
}

export function ExampleButton({ route, id, label, children, onEdit }: Props): VNode {
  const { failure, run } = useAction<void>();
  const open = (): Promise<void> => run(() => call(route, { id }).then(onEdit));
  return (
    <>
      <button type="button" aria-label={label} onClick={open}>
        {children}
      </button>
      <Failure reason={failure} />
    </>
  );
}
