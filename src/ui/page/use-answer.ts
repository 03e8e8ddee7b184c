import { useEffect, useState } from 'preact/hooks';
import { type Answer, call, messageOf, type Route } from './api.ts';

interface Loaded<T> {
  answer?: T;
  failure?: string;
}

/**
 * Asks again when `version` changes. The last answer stays until the next has come, so that moving
 * through a list does not flicker.
 */
export function useAnswer<R extends Route>(
  route: R,
  id: string | number,
  version: string | number,
): Loaded<Answer<R>> {
  const [loaded, setLoaded] = useState<Loaded<Answer<R>>>({});
  useEffect(() => {
    let isWanted = true;
    const keep = (next: Loaded<Answer<R>>): void => {
      if (isWanted) setLoaded(next);
    };
    call(route, { id }).then(
      (answer) => keep({ answer }),
      (error) => keep({ failure: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [route, id, version]);
  return loaded;
}
