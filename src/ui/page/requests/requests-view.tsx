import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Overview, RequestSummary } from '../../protocol.ts';
import { List } from '../parts/list.tsx';
import { Empty } from '../parts/notes.tsx';
import { SearchBox } from '../parts/search-box.tsx';
import { useSearch } from '../use-search.ts';
import { everything, Filters } from './filters.tsx';
import type { Exits } from './request-actions.tsx';
import { RequestPane } from './request-pane.tsx';
import { requestRow, requestText } from './request-row.tsx';

interface Props extends Exits {
  requests: RequestSummary[];
  overview: Overview;
}

export function RequestsView({ requests, overview, ...exits }: Props): VNode {
  const [query, setQuery] = useState('');
  const [filter, setFilter] = useState(everything);
  const [selected, setSelected] = useState<number>();
  const [summons, setSummons] = useState<object>();
  const found = useSearch(requests, requestText, query);
  const shown = useMemo(() => found.filter(filter.keeps), [found, filter]);
  const isEmpty = requests.length === 0;
  // A request that newer ones push out of the journal stays open, but a reset closes it.
  useLayoutEffect(() => {
    if (isEmpty) setSelected(undefined);
  }, [isEmpty]);
  return (
    <div class="split">
      <div class="side">
        <SearchBox
          label="Search requests"
          query={query}
          onChange={setQuery}
          onLeave={() => setSummons({})}
        />
        <Filters requests={found} current={filter} onChange={setFilter} />
        <List
          label="Requests, newest first"
          items={shown}
          scope={`${filter.name} ${query}`}
          selected={selected}
          onSelect={setSelected}
          row={requestRow}
          summons={summons}
        />
        {shown.length === 0 && <NoRequests total={requests.length} limit={overview.journalLimit} />}
      </div>
      <section class="pane" aria-label="Selected request">
        {selected === undefined ? (
          <Empty title="Why did I get this answer?">
            Choose a request to see which stub answered it, and what kept a contract from doing so.
          </Empty>
        ) : (
          <RequestPane id={selected} revision={overview.revision} {...exits} />
        )}
      </section>
    </div>
  );
}

function NoRequests({ total, limit }: { total: number; limit: number }): VNode {
  if (total > 0) return <Empty title="No request fits">Change the search or the filter.</Empty>;
  if (limit === 0) {
    return (
      <Empty title="The journal is off">
        Start the mock without <code>--journal-limit 0</code> to see its requests.
      </Empty>
    );
  }
  return (
    <Empty title="No requests yet">
      Point a client at <code>{location.origin}</code>, or send an example from Operations.
    </Empty>
  );
}
