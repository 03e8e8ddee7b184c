import { ExactNumber } from '../../base/json.ts';
import { ecmaToJava, escapeRegex } from '../../base/regex/dialect.ts';
import type { Dynamic } from '../definition/dynamic.ts';
import type { Matcher, RequestReference } from '../model.ts';
import { dynamic, rememberCallSite } from './call-site.ts';
import type {
  BodyValue,
  ContractDefinition,
  Data,
  MessageDefinition,
  PartContent,
  Scalar,
  TextValue,
  ValueMatcher,
} from './types.ts';

/**
 * Defines a contract. A `*.contract.ts` file default-exports one, or a list.
 *
 * @example
 * export default contract({
 *   request: { method: 'GET', url: text`/projects/${anyPositiveInt()}` },
 *   response: { status: 200, body: { id: anyUuid(), state: anyOf('open', 'archived') } },
 * });
 */
export function contract(definition: ContractDefinition): ContractDefinition;
export function contract(definition: MessageDefinition): MessageDefinition;
export function contract(definition: object): object {
  return rememberCallSite(definition);
}

export function matching(matcher: Matcher, example?: Scalar): ValueMatcher {
  return dynamic({ kind: 'matcher', matcher, example });
}

function javaPattern(pattern: string | RegExp): string {
  return pattern instanceof RegExp ? ecmaToJava(pattern.source, pattern.flags) : String(pattern);
}

/** Accepts what the pattern matches as a whole. A string is in Java's syntax. */
export function regex(pattern: string | RegExp, example?: Scalar): ValueMatcher {
  return matching({ type: 'regex', pattern: javaPattern(pattern) }, example);
}

/** Accepts what the pattern does not match as a whole. */
export function notMatching(pattern: string | RegExp, example?: Scalar): ValueMatcher {
  return matching({ type: 'notRegex', pattern: javaPattern(pattern) }, example);
}

/** Accepts text that holds `part`. */
export function containing(part: string, example?: string): ValueMatcher {
  return matching({ type: 'contains', text: String(part) }, example);
}

/** Accepts any of the choices, and sends the first. */
export function anyOf(first: Scalar, ...others: Scalar[]): ValueMatcher {
  const pattern = [first, ...others].map((choice) => escapeRegex(String(choice))).join('|');
  return matching({ type: 'regex', pattern }, first);
}

/** Accepts text that is this JSON, however it is laid out. */
export function equalToJson(json: Data, example?: string): ValueMatcher {
  return dynamic({ kind: 'equalJson', value: json, example });
}

/** Accepts text that is this XML, however it is laid out. */
export function equalToXml(xml: string, example?: string): ValueMatcher {
  return matching({ type: 'equalXml', xml: String(xml) }, example);
}

/** The field, header, cookie or parameter is not sent, and must not be there. */
export function absent(): ValueMatcher {
  return matching({ type: 'absent' });
}

/** Sends the value, and also accepts that it is missing or null. */
export function optional(inner: TextValue | null): ValueMatcher {
  return dynamic({ kind: 'optional', value: inner });
}

/** Sends `example`, and accepts any value of its JSON type. The bounds limit an array's length. */
export function like(example: Data, bounds: { min?: number; max?: number } = {}): ValueMatcher {
  return dynamic({ kind: 'like', example, min: bounds.min, max: bounds.max });
}

/**
 * One value for the stub (`consumer`) and one for the test (`producer`). A matcher belongs on the
 * side that receives: `consumer` in a request, `producer` in a response.
 */
export function value(
  sides:
    | { consumer: BodyValue; producer?: BodyValue }
    | { consumer?: BodyValue; producer: BodyValue },
): ValueMatcher {
  return dynamic({ kind: 'sides', consumer: sides.consumer, producer: sides.producer });
}

/** Joins literal text and matchers: ``text`Bearer ${anyNonBlankString()}` ``. */
export function text(literals: TemplateStringsArray, ...values: TextValue[]): ValueMatcher {
  const parts = literals.flatMap((literal, at) =>
    at < values.length ? [literal, values[at]] : [literal],
  );
  return dynamic({ kind: 'text', parts });
}

/** A number that keeps its spelling, such as `exactNumber('10.50')`. */
export function exactNumber(digits: string): ExactNumber {
  return new ExactNumber(String(digits));
}

/** A body of JSON or text from a file. The path starts at the contract's folder. */
export function file(path: string): Dynamic<'file'> {
  return dynamic({ kind: 'file', path, asBytes: false });
}

/** A body of bytes from a file. The path starts at the contract's folder. */
export function fileAsBytes(path: string): Dynamic<'file'> {
  return dynamic({ kind: 'file', path, asBytes: true });
}

/** An entry of `matchers.body`: all that `path` selects must fit the matcher, or equal the data. */
export function jsonPath(path: string, accepted: ValueMatcher | Data): Dynamic<'jsonPath'> {
  return dynamic({ kind: 'jsonPath', path, value: accepted });
}

/** As `jsonPath`, for an XML body. */
export function xPath(path: string, accepted: TextValue): Dynamic<'xPath'> {
  return dynamic({ kind: 'xPath', path, value: accepted });
}

/** A file among `multipart.params`. */
export function filePart(part: {
  fileName: TextValue;
  content: PartContent;
  contentType?: TextValue;
}): Dynamic<'named'> {
  return dynamic({ ...part, kind: 'named' });
}

/**
 * A call of a function of the setup module, on the producer's side. In a request it gives the
 * value to send. In a response it judges the value, which is `$it`: `execute('isRecent($it)')`.
 */
export function execute(code: string): ValueMatcher {
  return dynamic({ kind: 'execute', code });
}

/** Indexes count from 0. */
interface RequestParts {
  url(): ValueMatcher;
  /** The whole path, or one segment. */
  path(index?: number): ValueMatcher;
  query(name: string, index?: number): ValueMatcher;
  header(name: string, index?: number): ValueMatcher;
  cookie(name: string, index?: number): ValueMatcher;
  /** The whole body as text, or what a JSONPath selects in it. */
  body(path?: string): ValueMatcher;
}

/** A value of a response that the stub takes from the request: `fromRequest().body('$.id')`. */
export function fromRequest(): RequestParts {
  const refer = (reference: RequestReference): ValueMatcher =>
    dynamic({ kind: 'fromRequest', reference });
  return {
    url: () => refer({ from: 'url' }),
    path: (index) => refer(index === undefined ? { from: 'path' } : { from: 'path', index }),
    query: (name, index = 0) => refer({ from: 'query', name, index }),
    header: (name, index = 0) => refer({ from: 'header', name, index }),
    cookie: (name, index = 0) => refer({ from: 'cookie', name, index }),
    body: (path) => refer(path === undefined ? { from: 'body' } : { from: 'jsonPath', path }),
  };
}
