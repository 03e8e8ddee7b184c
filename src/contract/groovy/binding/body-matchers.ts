import { anyArgument, textArgument, wrongArgument } from '../runtime/arguments.ts';
import { type Call, Pattern, type Value } from '../runtime/values.ts';
import {
  type Block,
  type Fields,
  fieldsAt,
  plainSetters,
  put,
  runBlock,
  type Setter,
} from './block.ts';
import { Helper } from './helper.ts';
import { regex } from './value-methods.ts';

function matcher(type: string, value?: string): Fields {
  return new Map(Object.entries(value === undefined ? { type } : { type, value }));
}

const BOUNDS: Block = {
  label: 'byType { }',
  setters: {
    ...plainSetters('minOccurrence', 'maxOccurrence'),
    occurrence(fields, call) {
      for (const key of ['minOccurrence', 'maxOccurrence'])
        put(fields, key, anyArgument(call), call);
    },
  },
};

function pathMatcher(kind: 'jsonPath' | 'xPath', call: Call): Value {
  const path = textArgument(call);
  const value = call.args[1];
  if (value instanceof Pattern) return new Helper({ kind, path, value });
  if (!(value instanceof Map)) throw wrongArgument(call, 1, 'a matcher such as byRegex()');
  const entry = new Map(value);
  put(entry, 'path', path, call);
  return entry;
}

/** Adds to `matchers.body` of a request, a response or a message. */
export function addBodyMatcher(message: Fields, entry: Value, call: Call): void {
  const matchers = fieldsAt(message, 'matchers', call);
  const existing = matchers.get('body');
  const list = Array.isArray(existing) ? existing : [];
  if (!existing) put(matchers, 'body', list, call);
  call.run.setPlace(list, list.length, call.place());
  list.push(entry);
}

const BODY_MATCHERS: Block = {
  label: 'bodyMatchers { }',
  setters: {
    jsonPath: (message, call) => addBodyMatcher(message, pathMatcher('jsonPath', call), call),
    xPath: (message, call) => addBodyMatcher(message, pathMatcher('xPath', call), call),
  },
  methods: {
    byRegex: regex,
    byEquality: () => matcher('by_equality'),
    byDate: () => matcher('by_date'),
    byTime: () => matcher('by_time'),
    byTimestamp: () => matcher('by_timestamp'),
    byNull: () => matcher('by_null'),
    byCommand: (call) => matcher('by_command', textArgument(call)),
    byType: (call) =>
      call.args.length > 0 ? runBlock(BOUNDS, matcher('by_type'), call) : matcher('by_type'),
  },
};

const openBodyMatchers: Setter = (message, call) => runBlock(BODY_MATCHERS, message, call);

/** The block under its name of today and its two older ones. */
export const BODY_MATCHER_SETTERS: Record<string, Setter> = {
  bodyMatchers: openBodyMatchers,
  stubMatchers: openBodyMatchers,
  testMatchers: openBodyMatchers,
};
