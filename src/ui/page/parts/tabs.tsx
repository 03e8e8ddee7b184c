import type { VNode } from 'preact';

export interface Tab {
  name: string;
  count?: number;
  panel: VNode;
}

interface Props {
  tabs: Tab[];
  current: string;
  onChange: (name: string) => void;
}

/** Every panel stays mounted, so that it keeps its search, selection and draft. */
export function Tabs({ tabs, current, onChange }: Props): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const index = tabs.findIndex(({ name }) => name === current);
    const moves: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    const move = moves[event.key];
    const next = move === undefined || event.altKey ? undefined : tabs.at(move);
    if (next === undefined) return;
    event.preventDefault();
    onChange(next.name);
    document.getElementById(`tab-${next.name}`)?.focus();
  };
  return (
    <>
      <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {tabs.map(({ name, count }) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-controls={`panel-${name}`}
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {name} {count !== undefined && <span class="count">{count}</span>}
          </button>
        ))}
      </div>
      {tabs.map(({ name, panel }) => (
        <div
          key={name}
          class="panel"
          role="tabpanel"
          id={`panel-${name}`}
          aria-labelledby={`tab-${name}`}
          hidden={name !== current}
        >
          {panel}
        </div>
      ))}
    </>
  );
}
