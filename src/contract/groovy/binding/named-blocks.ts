import { anyArgument, type Methods, textArgument } from '../runtime/arguments.ts';
import type { Place, Run } from '../runtime/run.ts';
import type { Call, Value } from '../runtime/values.ts';
import { type Block, type Fields, refuseArgumentsPast, type Setter } from './block.ts';
import { camelCase, HEADER_NAMES, MEDIA_TYPES } from './constants.ts';
import { Helper } from './helper.ts';
import { constantMethods } from './value-methods.ts';

/** Adds a header, a cookie or a query parameter. A name that is repeated gets a list. */
export function addNamed(
  fields: Fields,
  name: string,
  value: Value,
  place: Place | undefined,
  run: Run,
): void {
  const earlier = fields.get(name);
  if (earlier === undefined) run.setPlace(fields, name, place);
  const values = earlier === undefined ? value : [earlier, value].flat();
  if (Array.isArray(values)) run.spend(values.length);
  fields.set(name, values);
}

/** Takes `name, value` or `name: value`. */
const addEntries: Setter = (fields, call) => {
  const { run, args } = call;
  const [first] = args;
  refuseArgumentsPast(first instanceof Map ? 1 : 2, call);
  if (first instanceof Map) {
    for (const [name, value] of [...first])
      addNamed(fields, name, value, run.placeOf(first, name), run);
    return;
  }
  const place = { key: call.place(0).value, value: call.place(1).value };
  addNamed(fields, textArgument(call), anyArgument(call, 1), place, run);
};

function prefix(call: Call): Value {
  return new Helper({ kind: 'prefix', value: anyArgument(call) });
}

function fixedHeader(name: string, read: (call: Call) => Value): Setter {
  return (fields, call) => addNamed(fields, name, read(call), call.place(), call.run);
}

export const HEADER_METHODS: Methods = constantMethods([
  ...Object.entries({ ...HEADER_NAMES, ...MEDIA_TYPES }).map(([name, text]): [string, Value] => [
    camelCase(name),
    text,
  ]),
  ...Object.entries({
    allValue: '*/*',
    user_agent: 'User-Agent',
    max_forwards: 'Max-Forwards',
    messagingContentType: 'contentType',
  }),
]);

/** In a request, `matching` is the regex comparison of the block around. */
export function headersBlock(of: 'request' | 'response' | 'message'): Block {
  const mediaType = of === 'message' ? anyArgument : prefix;
  return {
    label: 'headers { }',
    setters: {
      header: addEntries,
      accept: fixedHeader('Accept', mediaType),
      contentType: fixedHeader('Content-Type', mediaType),
      messagingContentType: fixedHeader('contentType', mediaType),
    },
    methods: of === 'request' ? HEADER_METHODS : { ...HEADER_METHODS, matching: mediaType },
    constants: { ...HEADER_NAMES, ...MEDIA_TYPES },
  };
}

export function cookiesBlock(of: 'request' | 'response'): Block {
  const methods: Methods = of === 'response' ? { matching: prefix } : {};
  return { label: 'cookies { }', setters: { cookie: addEntries }, methods };
}

export const QUERY_BLOCK: Block = {
  label: 'queryParameters { }',
  setters: { parameter: addEntries },
};
