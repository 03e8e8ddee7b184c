import type { VNode } from 'preact';
import type { RequestSummary } from '../../protocol.ts';

export interface Filter {
  name: string;
  keeps: (request: RequestSummary) => boolean;
}

export function isNearMiss({ stub, nearMiss }: RequestSummary): boolean {
  return stub !== undefined && nearMiss !== undefined;
}

export const everything: Filter = { name: 'All', keeps: () => true };

const filters: Filter[] = [
  everything,
  { name: 'Misses', keeps: ({ stub }) => stub === undefined },
  { name: 'Near misses', keeps: isNearMiss },
  { name: 'Breaks spec', keeps: ({ breaksSpec }) => breaksSpec },
];

interface Props {
  requests: RequestSummary[];
  current: Filter;
  onChange: (filter: Filter) => void;
}

export function Filters({ requests, current, onChange }: Props): VNode {
  return (
    <fieldset class="filters" aria-label="Show">
      {filters.map((filter) => (
        <button
          key={filter.name}
          type="button"
          aria-pressed={filter === current}
          onClick={() => onChange(filter)}
        >
          {filter.name} <span class="count">{requests.filter(filter.keeps).length}</span>
        </button>
      ))}
    </fieldset>
  );
}
