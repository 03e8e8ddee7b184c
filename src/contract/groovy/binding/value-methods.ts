import { escapeRegex } from '../../../base/regex/dialect.ts';
import { PREDEFINED, PREDEFINED_NAMES } from '../../definition/predefined.ts';
import type { RequestReference } from '../../model.ts';
import {
  anyArgument,
  hostObject,
  integerArgument,
  type Method,
  type Methods,
  textArgument,
  wrongArgument,
} from '../runtime/arguments.ts';
import { plainText } from '../runtime/text.ts';
import type { Call, Value } from '../runtime/values.ts';
import { PATTERN_METHODS } from './constants.ts';
import { type Comparison, formOf, Helper, Regex } from './helper.ts';

/** Methods that take no argument. With one, the name means something else, as `url` does. */
export function constantMethods(values: [name: string, value: Value][]): Methods {
  return Object.fromEntries(
    values.map(([name, value]): [string, Method] => [
      name,
      ({ args }) => (args.length === 0 ? value : undefined),
    ]),
  );
}

function aliases(names: string[], method: Method): Methods {
  return Object.fromEntries(names.map((name) => [name, method]));
}

export const PATTERNS: Methods = {
  ...constantMethods(
    PREDEFINED_NAMES.flatMap((predefined) => {
      const pattern = new Regex(PREDEFINED[predefined].pattern, { predefined });
      return PATTERN_METHODS[predefined].map((name): [string, Value] => [name, pattern]);
    }),
  ),
  anyOf({ args, run }) {
    const choices = args.flat().map((choice) => plainText(choice, run));
    return new Regex(choices.map(escapeRegex).join('|'), { example: choices[0] });
  },
};

export function regex(call: Call): Regex {
  const [given] = call.args;
  return given instanceof Regex ? given : new Regex(textArgument(call));
}

function twoSided(call: Call): Value {
  if (call.args.length < 2) return anyArgument(call);
  const sides = call.args.map(formOf).map((form) => (form?.kind === 'sides' ? form : undefined));
  const [consumer, producer] = (['consumer', 'producer'] as const).map(
    (side) => sides.find((form) => form?.[side] !== undefined)?.[side],
  );
  // A generator such as anyUuid() names no side, and takes the one that is left.
  const unnamed = call.args.find((_, index) => !sides[index]);
  const given = [consumer, producer, unnamed].filter((side) => side !== undefined);
  if (call.args.length > 2 || given.length !== 2)
    throw wrongArgument(call, 1, 'one consumer() and one producer()');
  return new Helper({
    kind: 'sides',
    consumer: consumer === undefined ? unnamed : consumer,
    producer: producer === undefined ? unnamed : producer,
  });
}

function file(call: Call, asBytes: boolean): Helper {
  const path = textArgument(call);
  if (call.args.length > 1 && !/^(?:utf-|us-ascii)/i.test(textArgument(call, 1))) {
    throw call.run.unsupported(`The charset ${textArgument(call, 1)}`, 'Save the file as UTF-8.');
  }
  const readAgain = ({ name }: Call): Value | undefined =>
    name === 'asString' || name === 'asBytes' ? file(call, name === 'asBytes') : undefined;
  return new Helper({ kind: 'file', path, asBytes }, { call: readAgain });
}

function named(call: Call): Value {
  const [first] = call.args;
  const [fileName, content, contentType] =
    first instanceof Map
      ? ['name', 'content', 'contentType'].map((key) => first.get(key))
      : call.args;
  if (fileName === undefined || content === undefined)
    throw wrongArgument(call, 0, 'a name and a content');
  return new Helper({ kind: 'named', fileName, content, contentType });
}

/** The methods that give a value, in every block. */
export const VALUE_METHODS: Methods = {
  ...PATTERNS,
  ...aliases(['value', '$'], twoSided),
  ...aliases(
    ['consumer', 'c', 'client', 'stub'],
    (call) => new Helper({ kind: 'sides', consumer: anyArgument(call) }),
  ),
  ...aliases(
    ['producer', 'p', 'server', 'test'],
    (call) => new Helper({ kind: 'sides', producer: anyArgument(call) }),
  ),
  ...aliases(['regex', 'regexProperty'], regex),
  optional: (call) => new Helper({ kind: 'optional', value: anyArgument(call) }),
  execute: (call) => new Helper({ kind: 'execute', code: textArgument(call) }),
  file: (call) => file(call, false),
  fileAsBytes: (call) => file(call, true),
  named,
};

function comparison(kind: Comparison): Methods {
  return { [kind]: (call: Call) => new Helper({ kind, value: anyArgument(call) }) };
}

export const COMPARISONS: Methods = {
  ...comparison('equalTo'),
  ...comparison('containing'),
  ...comparison('matching'),
  ...comparison('notMatching'),
  ...comparison('equalToJson'),
  ...comparison('equalToXml'),
  absent: () => new Helper({ kind: 'absent' }),
};

function reference(name: string, read: (call: Call) => RequestReference): Methods {
  const raw = `raw${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  return aliases([name, raw], (call) => new Helper({ kind: 'fromRequest', reference: read(call) }));
}

function namedReference(from: 'query' | 'header' | 'cookie'): Methods {
  return reference(from, (call) => ({
    from,
    name: textArgument(call),
    index: call.args.length > 1 ? integerArgument(call, 1) : 0,
  }));
}

export const FROM_REQUEST: Value = hostObject('fromRequest()', {
  ...reference('url', () => ({ from: 'url' })),
  ...reference('path', (call) => ({
    from: 'path',
    ...(call.args.length > 0 && { index: integerArgument(call) }),
  })),
  ...reference('body', (call) =>
    call.args.length > 0 ? { from: 'jsonPath', path: textArgument(call) } : { from: 'body' },
  ),
  ...namedReference('query'),
  ...namedReference('header'),
  ...namedReference('cookie'),
});
