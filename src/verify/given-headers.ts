import { StubwrightError } from '../base/error.ts';
import type { HeaderList } from '../base/http.ts';

const HEADER_LINE = /^([\w!#$%&'*+.^`|~-]+):(.*)$/;

/** The headers of `--header`, and those of `STUBWRIGHT_HEADERS` that it does not name. */
export function givenHeaders(option: string[] = []): HeaderList {
  const lines = (process.env.STUBWRIGHT_HEADERS ?? '').split(/\r?\n/).filter((line) => line.trim());
  return overrideHeaders(
    lines.map((line) => parseHeader(line, 'A line of STUBWRIGHT_HEADERS')),
    option.map((line) => parseHeader(line, 'A value of --header')),
  );
}

export function overrideHeaders(headers: HeaderList, winners: HeaderList): HeaderList {
  const taken = new Set(winners.map(([name]) => name.toLowerCase()));
  return [...headers.filter(([name]) => !taken.has(name.toLowerCase())), ...winners];
}

/** The line is never quoted: it may hold a credential. */
function parseHeader(line: string, from: string): [string, string] {
  const [, name, value = ''] = HEADER_LINE.exec(line.trim()) ?? [];
  if (name !== undefined) return [name, value.trim()];
  const hint = 'Write it as "Name: value", on one line.';
  throw new StubwrightError({ code: 'header-malformed', message: `${from} is no header.`, hint });
}
