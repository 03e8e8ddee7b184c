import type { RawRequest } from '../wiremock/match/received.ts';
import type { StubMapping } from '../wiremock/model.ts';
import type { Reply } from './reply.ts';

/** A request and its answer, as they were at hand. Formatting waits for a reader. */
export interface JournalEntry {
  request: RawRequest;
  stub: StubMapping | undefined;
  reply: Reply;
  time: number;
  /** The memory that only this entry holds. */
  bytes: number;
  /** Given when the entry is first read. */
  id: string | undefined;
}

const DEFAULT_ENTRIES = 1000;
const MOST_BYTES = 64 * 2 ** 20;

/** The latest requests, in a ring that is bounded in entries and in bytes. */
export class Journal {
  readonly limit: number;
  #ring: (JournalEntry | undefined)[] = [];
  #oldest = 0;
  #count = 0;
  #bytes = 0;

  constructor(limit = DEFAULT_ENTRIES) {
    this.limit = limit;
  }

  add(entry: JournalEntry): void {
    if (this.limit === 0) return;
    while (
      this.#count === this.limit ||
      (this.#count > 0 && this.#bytes + entry.bytes > MOST_BYTES)
    ) {
      this.#bytes -= this.#ring[this.#oldest]?.bytes ?? 0;
      this.#ring[this.#oldest] = undefined;
      this.#oldest = (this.#oldest + 1) % this.limit;
      this.#count--;
    }
    this.#ring[(this.#oldest + this.#count++) % this.limit] = entry;
    this.#bytes += entry.bytes;
  }

  /** Oldest first. */
  entries(): JournalEntry[] {
    const inOrder = [...this.#ring.slice(this.#oldest), ...this.#ring.slice(0, this.#oldest)];
    return inOrder.filter((entry) => entry !== undefined);
  }

  remove(entries: JournalEntry[]): void {
    const unwanted = new Set(entries);
    const kept = this.entries().filter((entry) => !unwanted.has(entry));
    this.reset();
    for (const entry of kept) this.add(entry);
  }

  reset(): void {
    this.#ring = [];
    this.#oldest = 0;
    this.#count = 0;
    this.#bytes = 0;
  }
}

export function requestBytes({ url, rawHeaders, body }: RawRequest): number {
  let bytes = url.length + (body?.length ?? 0);
  for (const text of rawHeaders) bytes += text.length;
  return bytes;
}
