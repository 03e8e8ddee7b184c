import { ExactNumber } from '../../../base/json.ts';
import { escapeRegex } from '../../../base/regex/dialect.ts';
import {
  anyArgument,
  hostObject,
  type Methods,
  mapArgument,
  membersOf,
  textArgument,
  wrongArgument,
} from '../runtime/arguments.ts';
import { convert, putAll } from '../runtime/operators.ts';
import { format } from '../runtime/text-methods.ts';
import { Bytes, type Call, HostObject, Pattern, type Value } from '../runtime/values.ts';
import { CHARSETS, HEADER_NAMES, MEDIA_TYPES, METHODS, STATUSES } from './constants.ts';
import { MadeContract } from './contract.ts';
import { readJsonText, writeJsonText } from './json.ts';
import { HEADER_METHODS } from './named-blocks.ts';
import { constantMethods, PATTERNS } from './value-methods.ts';

function enumConstant(text: string, methods: Record<string, Value>): HostObject {
  return new HostObject(text, { ...membersOf(constantMethods(Object.entries(methods))), text });
}

function mapValues<From>(
  table: Record<string, From>,
  change: (value: From, name: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(table).map(([name, value]) => [name, change(value, name)]),
  );
}

const named = (text: string): HostObject => enumConstant(text, { name: text });
const enumOf = (...names: string[]): HostObject =>
  hostObject('an enum', {}, Object.fromEntries(names.map((name) => [name, named(name)])));

function caster(type: string): Methods {
  const cast = (call: Call): Value => convert(anyArgument(call), type, call.run);
  return { new: cast, valueOf: cast, parseInt: cast, parseLong: cast };
}

function base64(encoding: 'base64' | 'base64url'): HostObject {
  return hostObject('a Base64 encoder', {
    encodeToString(call) {
      const [given] = call.args;
      if (!(given instanceof Bytes)) throw wrongArgument(call, 0, 'bytes');
      call.run.spendOnText(given.bytes.length);
      const text = given.bytes.toString(encoding);
      return text.padEnd(Math.ceil(text.length / 4) * 4, '=');
    },
  });
}

const JSON_SLURPER = hostObject('a JsonSlurper', {
  parseText(call) {
    const value = readJsonText(textArgument(call), call.run);
    if (value === undefined) throw wrongArgument(call, 0, 'valid JSON');
    return value;
  },
});

/** Spring's `MediaType` also has each as text, with `_VALUE` at the end. */
const MEDIA_TYPE_CONSTANTS = Object.fromEntries(
  Object.entries(MEDIA_TYPES).flatMap(([name, text]) => [
    [name, text],
    [`${name}_VALUE`, text],
  ]),
);

const newMap = (call: Call): Value =>
  call.args.length > 0 ? putAll(new Map(), mapArgument(call), call.run) : new Map();

function newList(call: Call): Value {
  const [items = []] = call.args;
  if (!Array.isArray(items)) throw wrongArgument(call, 0, 'a list');
  call.run.spend(items.length);
  return [...items];
}

function mapOfPairs(call: Call): Value {
  const map = new Map<string, Value>();
  for (let at = 0; at < call.args.length; at += 2) {
    map.set(textArgument(call, at), anyArgument(call, at + 1));
  }
  return map;
}

const make = (call: Call): Value => new MadeContract(call);

const MEMBERS: Record<string, [methods: Methods, constants?: Record<string, Value>]> = {
  Contract: [{ make }],
  GroovyDsl: [{ make }],
  RegexPatterns: [PATTERNS],
  HttpStatus: [
    constantMethods(Object.entries(STATUSES)),
    {
      ...mapValues(STATUSES, (code, name) => enumConstant(String(code), { value: code, name })),
      ...Object.fromEntries(Object.entries(STATUSES).map(([name, code]) => [`SC_${name}`, code])),
    },
  ],
  HttpMethod: [{}, mapValues(METHODS, named)],
  HttpMethods: [{}, METHODS],
  HttpHeaders: [HEADER_METHODS, HEADER_NAMES],
  MediaType: [{}, MEDIA_TYPE_CONSTANTS],
  MediaTypes: [HEADER_METHODS, MEDIA_TYPE_CONSTANTS],
  ContractVerifierHttpMetaData: [
    {},
    {
      Scheme: enumOf('HTTP', 'HTTPS'),
      Protocol: hostObject(
        'an enum',
        {},
        {
          HTTP_1_0: 'http/1.0',
          HTTP_1_1: 'http/1.1',
          HTTP_2: 'h2',
          H2_PRIOR_KNOWLEDGE: 'h2_prior_knowledge',
          QUIC: 'quic',
        },
      ),
    },
  ],
  Pattern: [
    {
      compile(call) {
        const flags = call.args.length > 1 ? textArgument(call, 1) : '';
        return new Pattern(flags + textArgument(call));
      },
      quote: (call) => escapeRegex(textArgument(call)),
    },
    { CASE_INSENSITIVE: '(?i)', DOTALL: '(?s)', MULTILINE: '(?m)' },
  ],
  JsonOutput: [
    { toJson: (call) => writeJsonText(anyArgument(call), call.run), prettyPrint: anyArgument },
  ],
  JsonSlurper: [{ new: () => JSON_SLURPER }],
  StandardCharsets: [{}, mapValues(CHARSETS, named)],
  Charset: [{ forName: (call) => named(textArgument(call)), defaultCharset: () => named('UTF-8') }],
  Base64: [{ getEncoder: () => base64('base64'), getUrlEncoder: () => base64('base64url') }],
  URLEncoder: [
    { encode: (call) => new URLSearchParams([['', textArgument(call)]]).toString().slice(1) },
  ],
  UUID: [{ fromString: textArgument }],
  String: [{ ...caster('String'), format: (call) => format(textArgument(call), call, 1) }],
  Integer: [caster('Integer'), { MAX_VALUE: 2 ** 31 - 1, MIN_VALUE: -(2 ** 31) }],
  Long: [caster('Long'), { MAX_VALUE: new ExactNumber('9223372036854775807') }],
  Double: [caster('Double')],
  BigInteger: [caster('BigInteger')],
  BigDecimal: [caster('BigDecimal'), { ZERO: 0, ONE: 1, TEN: 10 }],
  Boolean: [{}, { TRUE: true, FALSE: false }],
  Arrays: [{ asList: ({ args }) => [...args] }],
  List: [{ of: ({ args }) => [...args] }],
  ArrayList: [{ new: newList }],
  Map: [{ of: mapOfPairs }],
  HashMap: [{ new: newMap }],
  LinkedHashMap: [{ new: newMap }],
  Collections: [
    {
      emptyList: () => [],
      emptyMap: () => new Map(),
      singletonMap: mapOfPairs,
      singletonList: (call) => [anyArgument(call)],
    },
  ],
};

/** All that a script can reach of the DSL, Spring and the JDK. */
export const CLASSES: ReadonlyMap<string, HostObject> = new Map(
  Object.entries(MEMBERS).map(([name, members]) => [name, hostObject(name, ...members)]),
);
