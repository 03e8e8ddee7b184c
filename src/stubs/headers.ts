import type { FindingSink } from '../base/finding.ts';
import type { HeaderList } from '../base/http.ts';
import { previewJson } from '../base/json-text.ts';

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\xa0-\xff]*$/;
/** The server that sends the response writes these, and a wrong one breaks the connection. */
const FRAMING = /^(?:content-length|transfer-encoding|connection|keep-alive|trailer|upgrade)$/i;

/** Any text as a header value: what is not printable ASCII is percent-encoded. */
export function headerText(text: string): string {
  return text.replace(/[^\x20-\x7e]+|^ +| +$/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

/** Header lines in WireMock's form, reduced to what HTTP can carry. */
export function responseHeaders(
  lines: HeaderList,
  report: FindingSink,
): Record<string, string | string[]> {
  const byName = new Map<string, { name: string; values: string[] }>();
  for (const [name, given] of lines) {
    if (FRAMING.test(name)) continue;
    if (!HEADER_NAME.test(name)) {
      reportHeader(report, `${previewJson(name)} is not a valid header name, so it is left out.`);
      continue;
    }
    let value = given.trim();
    if (!HEADER_VALUE.test(value)) {
      reportHeader(report, `HTTP cannot carry the value of ${name}, so it is percent-encoded.`);
      value = headerText(value);
    }
    const header = byName.get(name.toLowerCase()) ?? { name, values: [] };
    header.values.push(value);
    byName.set(name.toLowerCase(), header);
  }
  return Object.fromEntries(
    [...byName.values()].map(({ name, values }) => [
      name,
      values.length > 1 ? values : values.join(),
    ]),
  );
}

function reportHeader(report: FindingSink, message: string): void {
  const hint = 'Use a name without spaces, and a value of printable Latin-1 text on one line.';
  report({ code: 'stub-header-invalid', severity: 'warning', message, hint });
}
