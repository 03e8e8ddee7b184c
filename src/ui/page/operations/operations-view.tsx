import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Example, OperationSummary } from '../../protocol.ts';
import { List } from '../parts/list.tsx';
import { Empty } from '../parts/notes.tsx';
import { SearchBox } from '../parts/search-box.tsx';
import { useSearch } from '../use-search.ts';
import { counted } from '../wording.ts';
import { OperationPane } from './operation-pane.tsx';
import { operationRow, operationText } from './operation-row.tsx';

interface Props {
  operations: OperationSummary[];
  /** Changes whenever the stubs may have. */
  version: string;
  /** The operation that another view asks to have shown. */
  target: { id: string } | undefined;
  onEdit: (example: Example) => void;
}

export function OperationsView({ operations, version, target, onEdit }: Props): VNode {
  const [query, setQuery] = useState('');
  const [selected, setSelected] = useState<string>();
  const [summons, setSummons] = useState<object>();
  const shown = useSearch(operations, operationText, query);
  const current = operations.find(({ id }) => id === selected);
  useLayoutEffect(() => {
    if (target === undefined) return;
    setQuery('');
    setSelected(target.id);
    setSummons({});
  }, [target]);
  return (
    <div class="split">
      <div class="side">
        <SearchBox
          label="Search operations"
          query={query}
          onChange={setQuery}
          onLeave={() => setSummons({})}
        />
        <div class="tally quiet" role="status">
          {shown.length < operations.length && `${shown.length} of `}
          {counted(operations.length, 'operation')}
        </div>
        <List
          label="Operations"
          items={shown}
          scope={query}
          selected={selected}
          onSelect={setSelected}
          row={operationRow}
          summons={summons}
        />
        {shown.length === 0 && <NoOperations total={operations.length} />}
      </div>
      <section class="pane" aria-label="Selected operation">
        {current === undefined ? (
          <Empty title="What can the mock answer?">
            Choose an operation to see its stubs, in the order in which they are tried.
          </Empty>
        ) : (
          <OperationPane id={current.id} version={version} onEdit={onEdit} />
        )}
      </section>
    </div>
  );
}

function NoOperations({ total }: { total: number }): VNode {
  if (total === 0) return <Empty title="No operations">This mock has no HTTP stubs.</Empty>;
  return (
    <Empty title="No operation fits">
      Search looks at methods, paths, ids, summaries, tags and the names of contracts.
    </Empty>
  );
}
