import type { VNode } from 'preact';

interface Props {
  label: string;
  query: string;
  onChange: (query: string) => void;
  /** Called for Enter and the down arrow. */
  onLeave: () => void;
}

export function SearchBox({ label, query, onChange, onLeave }: Props): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'Escape') onChange('');
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    onLeave();
  };
  return (
    <div class="search">
      <input
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={label}
        autocomplete="off"
        spellcheck={false}
        value={query}
        onInput={(event) => onChange(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      {query === '' && <kbd>/</kbd>}
    </div>
  );
}
