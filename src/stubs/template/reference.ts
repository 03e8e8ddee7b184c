import { percentDecode } from '../../base/http.ts';
import { formatPath } from '../../base/json.ts';
import { parseJsonPath } from '../../base/json-path/parse.ts';
import type { RequestReference, TemplatedValue } from '../../contract/model.ts';
import { argument, ifElse } from './syntax.ts';

export type Parts = TemplatedValue['parts'];

/** The base path that a contract's URL is written with, and the one that a request came with. */
export interface Bases {
  written: string;
  received: string;
}

/** The `jsonPath` helper gives its default for null too, and has no way to give null itself. */
const NO_VALUE = "'stubwright:no-value'";

/** An expression for the parts as one string. A missing value is empty. */
export function textExpression(parts: Parts, bases: Bases): string {
  const format = parts.map((part) =>
    typeof part === 'string' ? part.replaceAll('%', '%%') : '%s',
  );
  const values = parts.flatMap((part) =>
    typeof part === 'string' ? [] : expressionOf(part, bases),
  );
  return `(stringFormat ${[argument(format.join('')), ...values].join(' ')})`;
}

/** A template for what a JSONPath selects, as JSON. A missing value is null. */
export function selectedJson(path: string): string {
  const selected = `(jsonPath request.body ${argument(path)} default=${NO_VALUE})`;
  const isThere = `(and request.body (neq ${selected} ${NO_VALUE}))`;
  const printed = ifElse(isThere, `{{toJson ${selected}}}`, 'null');
  const { definite, steps } = parseJsonPath(path);
  if (!definite || steps.some(({ kind }) => kind === 'function')) return printed;

  // `toJson` drops null members, and a printed list keeps them. So an object or an array is selected
  // into a list, which then loses its brackets. Its text has no line break, so one marks its end.
  const inList = `(jsonPath (stringFormat '[%s]' request.body) ${argument(`$[*]${path.slice(1)}`)})`;
  const marked = `(stringFormat ${argument('%s\n')} ${inList})`;
  const unwrapped = `{{substring (replace ${marked} ${argument(']\n')} '') 1}}`;
  return ifElse(`(matches ${marked} ${argument('(?s).[\\[{].*')})`, unwrapped, printed);
}

function expressionOf(reference: RequestReference, bases: Bases): string {
  switch (reference.from) {
    case 'body':
      return orEmpty('request.body');
    case 'jsonPath':
      return `(jsonPath request.body ${argument(reference.path)})`;
    case 'url':
      return rebased('request.url', bases);
    case 'path':
      return pathValue(reference.index, bases);
    case 'query':
      return namedValue('request.query', reference);
    case 'header':
      return namedValue('request.headers', reference);
    case 'cookie':
      return namedValue('request.cookies', reference);
  }
}

function namedValue(source: string, { name, index }: { name: string; index: number }): string {
  // Brackets cannot quote every name, least of all one such as `filter[state]`.
  if (/^[\w.-]+$/.test(name)) return orEmpty(`${source}.[${name}].[${index}]`);
  return `(jsonPath ${source} ${argument(formatPath([name, index]))})`;
}

/** Segments count as they do in the contract's own URL. WireMock decodes the path. */
function pathValue(index: number | undefined, bases: Bases): string {
  const written = percentDecode(bases.written);
  const received = percentDecode(bases.received);
  if (index === undefined) return rebased('request.path', { written, received });
  const writtenSegments = written.split('/').slice(1);
  const inBase = writtenSegments[index];
  if (inBase !== undefined) return argument(inBase);
  const shift = received.split('/').length - 1 - writtenSegments.length;
  return orEmpty(`request.path.[${index + shift}]`);
}

function rebased(source: string, { written, received }: Bases): string {
  if (written === received) return source;
  const bare = `(substring (stringFormat '%s' ${source}) ${received.length})`;
  return `(stringFormat '%s%s' ${argument(written)} ${bare})`;
}

function orEmpty(expression: string): string {
  return `(val ${expression} default='')`;
}
