import type { ReceivedRequest } from '../wiremock/match/received.ts';
import type { Candidate } from './route-index.ts';
import { byPrecedence, type Stub } from './stub.ts';

const FEWEST_FOR_A_CROWD = 24;

interface Shelves {
  /** By the name, then the value, of a query parameter that the stub demands. */
  byQuery: Map<string, Map<string, Candidate[]>>;
  others: Candidate[];
}

/** Indexes the stubs of a route that has many by exact query values. Holds until a stub changes. */
export class CrowdedRoutes {
  readonly #known = new WeakMap<readonly Candidate[], Shelves | 'seen once'>();

  /** Leaves out candidates that cannot match, and keeps the order. */
  narrow(candidates: readonly Candidate[], request: ReceivedRequest): readonly Candidate[] {
    if (candidates.length < FEWEST_FOR_A_CROWD) return candidates;
    const known = this.#known.get(candidates);
    if (known === undefined) {
      // A list that was merged from several routes never comes again, and is not worth an index.
      this.#known.set(candidates, 'seen once');
      return candidates;
    }
    const shelves = known === 'seen once' ? shelve(candidates) : known;
    if (shelves !== known) this.#known.set(candidates, shelves);

    let found = shelves.others;
    for (const [name, byValue] of shelves.byQuery) {
      for (const value of new Set(request.query.get(name))) {
        const shelf = byValue.get(value);
        if (shelf) found = found.concat(shelf);
      }
    }
    if (found === shelves.others) return found;
    return found.sort((left, right) => byPrecedence(left.stub, right.stub));
  }
}

/** Files each stub under its rarest demand. */
function shelve(candidates: readonly Candidate[]): Shelves {
  const counts = new Map<string, number>();
  const countOf = (demand: string[]): number => counts.get(demand.join('=')) ?? 0;
  for (const demand of candidates.flatMap(({ stub }) => exactQueryValues(stub))) {
    counts.set(demand.join('='), countOf(demand) + 1);
  }
  const shelves: Shelves = { byQuery: new Map(), others: [] };
  for (const candidate of candidates) {
    const [rarest] = exactQueryValues(candidate.stub).sort((a, b) => countOf(a) - countOf(b));
    if (!rarest) {
      shelves.others.push(candidate);
      continue;
    }
    const [name, value] = rarest;
    const byValue = shelves.byQuery.get(name) ?? new Map<string, Candidate[]>();
    const shelf = byValue.get(value) ?? [];
    shelf.push(candidate);
    shelves.byQuery.set(name, byValue.set(value, shelf));
  }
  return shelves;
}

function exactQueryValues({ mapping }: Stub): [name: string, value: string][] {
  return Object.entries(mapping.request.queryParameters ?? {}).flatMap(([name, pattern]) => {
    const [only, ...options] = Object.entries(pattern ?? {});
    const isExact = only?.[0] === 'equalTo' && options.length === 0;
    return isExact && typeof only[1] === 'string' ? [[name, only[1]]] : [];
  });
}
