import { useRef, useState } from 'preact/hooks';
import { messageOf } from './api.ts';

interface Action<T> {
  result?: T;
  failure?: string;
  isBusy: boolean;
  run: (work: () => Promise<T>) => Promise<void>;
}

/** What became of the work that the user started last. */
export function useAction<T>(): Action<T> {
  const [state, setState] = useState<Omit<Action<T>, 'run'>>({ isBusy: false });
  const started = useRef(0);
  const run = async (work: () => Promise<T>): Promise<void> => {
    const turn = ++started.current;
    setState({ isBusy: true });
    const outcome = await work().then(
      (result) => ({ result }),
      (error) => ({ failure: messageOf(error) }),
    );
    if (turn === started.current) setState({ ...outcome, isBusy: false });
  };
  return { ...state, run };
}
