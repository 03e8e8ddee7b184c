import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export const rowHeight = 54;
const spareRows = 6;

export type Id = string | number;

/**
 * The range of rows to draw in a scrolling box. Once the user has scrolled, rows that arrive above
 * do not move those in view. A change of `scope` goes back to the top.
 */
export function useVisibleRows(
  box: RefObject<HTMLElement | null>,
  items: { id: Id }[],
  scope: string,
): [first: number, end: number] {
  const [top, setTop] = useState(0);
  const [height, setHeight] = useState(innerHeight);
  const before = useRef({ items, scope });

  useLayoutEffect(() => {
    const element = box.current;
    if (element === null) return;
    const measure = (): void => {
      setTop(element.scrollTop);
      setHeight(element.clientHeight);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [box]);

  useLayoutEffect(() => {
    const element = box.current;
    const old = before.current;
    before.current = { items, scope };
    if (element === null || element.scrollTop === 0) return;
    const arrived = items.findIndex(({ id }) => id === old.items[0]?.id);
    if (scope !== old.scope) element.scrollTop = 0;
    else if (arrived > 0) element.scrollTop += arrived * rowHeight;
    setTop(element.scrollTop);
  }, [box, items, scope]);

  const first = Math.max(0, Math.floor(top / rowHeight) - spareRows);
  return [first, Math.ceil((top + height) / rowHeight) + spareRows];
}

export function scrollToRow(box: HTMLElement, index: number): void {
  const top = index * rowHeight;
  box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + rowHeight - box.clientHeight));
}
