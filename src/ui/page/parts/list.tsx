import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { type Id, rowHeight, scrollToRow, useVisibleRows } from './use-visible-rows.ts';

interface Props<T extends { id: Id }> {
  label: string;
  items: T[];
  /** Stands for the search and the filter. */
  scope: string;
  selected: T['id'] | undefined;
  onSelect: (id: T['id']) => void;
  row: (item: T) => VNode;
  /** The list takes the focus and shows its selection whenever this is a new object. */
  summons?: object;
}

/** A list box that draws only the rows in view, so that its length costs nothing. */
export function List<T extends { id: Id }>(props: Props<T>): VNode {
  const { label, items, scope, selected, onSelect, row, summons } = props;
  const box = useRef<HTMLDivElement>(null);
  const activeId = useId();
  const [first, end] = useVisibleRows(box, items, scope);
  const position = items.findIndex(({ id }) => id === selected);

  const moveTo = (wanted: number): void => {
    const index = Math.max(0, Math.min(items.length - 1, wanted));
    const item = items[index];
    if (item === undefined || box.current === null) return;
    onSelect(item.id);
    scrollToRow(box.current, index);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.floor((box.current?.clientHeight ?? 0) / rowHeight);
    const moves: Record<string, number> = {
      ArrowDown: position + 1,
      ArrowUp: position - 1,
      PageDown: position + page,
      PageUp: position - page,
      Home: 0,
      End: items.length - 1,
      Enter: position,
    };
    const wanted = moves[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    moveTo(wanted);
  };
  useLayoutEffect(() => {
    if (summons === undefined) return;
    box.current?.focus();
    moveTo(position);
  }, [summons]);

  const drawn = items.slice(first, end).map((item, offset) => ({ item, index: first + offset }));
  const chosen = items[position];
  // Assistive technology needs the active row even when it is scrolled out of view.
  if (chosen && (position < first || position >= end))
    drawn.push({ item: chosen, index: position });

  return (
    <div
      ref={box}
      class="list"
      role="listbox"
      tabIndex={0}
      hidden={items.length === 0}
      aria-label={label}
      aria-activedescendant={chosen && `${activeId}-${position}`}
      onKeyDown={onKeyDown}
    >
      <div class="rows" role="none" style={{ height: `${items.length * rowHeight}px` }}>
        {drawn.map(({ item, index }) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list box has the focus and takes the keys
          <div
            key={item.id}
            id={`${activeId}-${index}`}
            class="row"
            role="option"
            aria-selected={index === position}
            aria-posinset={index + 1}
            aria-setsize={items.length}
            style={{ top: `${index * rowHeight}px`, height: `${rowHeight}px` }}
            onClick={() => onSelect(item.id)}
          >
            {row(item)}
          </div>
        ))}
      </div>
    </div>
  );
}
