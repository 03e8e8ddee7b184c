import { anyArgument, mapArgument } from '../runtime/arguments.ts';
import { putAll } from '../runtime/operators.ts';
import { type Call, HostObject } from '../runtime/values.ts';
import {
  type Block,
  type Fields,
  fieldsAt,
  opens,
  plainSetters,
  put,
  refuseArgumentsPast,
  runBlock,
  type Setter,
} from './block.ts';
import { BODY_MATCHER_SETTERS } from './body-matchers.ts';
import { METHODS, STATUSES } from './constants.ts';
import { cookiesBlock, headersBlock, QUERY_BLOCK } from './named-blocks.ts';
import { COMPARISONS, constantMethods, FROM_REQUEST, VALUE_METHODS } from './value-methods.ts';

/** What `Contract.make` gives. */
export class MadeContract extends HostObject {
  readonly fields: Fields;
  readonly at: number;

  constructor(call: Call) {
    super('a contract');
    this.at = call.place().key;
    this.fields = runBlock(CONTRACT, new Map(), call);
  }
}

const URL_BLOCK: Block = {
  label: 'url { }',
  setters: { queryParameters: opens('queryParameters', QUERY_BLOCK) },
};

const setUrl: Setter = (request, call) => {
  refuseArgumentsPast(2, call);
  put(request, call.name, anyArgument(call), call);
  if (call.args.length > 1) runBlock(URL_BLOCK, request, call, 1);
};

const REQUEST: Block = {
  label: 'request { }',
  setters: {
    ...plainSetters('method', 'body'),
    ...BODY_MATCHER_SETTERS,
    url: setUrl,
    urlPath: setUrl,
    headers: opens('headers', headersBlock('request')),
    cookies: opens('cookies', cookiesBlock('request')),
    multipart: (request, call) =>
      put(fieldsAt(request, 'multipart', call), 'params', mapArgument(call), call),
  },
  methods: { ...COMPARISONS, ...constantMethods(Object.entries(METHODS)) },
  constants: METHODS,
};

const RESPONSE: Block = {
  label: 'response { }',
  setters: {
    ...plainSetters('status', 'body', 'fixedDelayMilliseconds'),
    ...BODY_MATCHER_SETTERS,
    headers: opens('headers', headersBlock('response')),
    cookies: opens('cookies', cookiesBlock('response')),
  },
  flags: ['async'],
  methods: constantMethods([...Object.entries(STATUSES), ['fromRequest', FROM_REQUEST]]),
  constants: STATUSES,
};

const INPUT: Block = {
  label: 'input { }',
  setters: {
    ...plainSetters('triggeredBy', 'assertThat', 'messageFrom', 'messageBody'),
    ...BODY_MATCHER_SETTERS,
    messageHeaders: opens('messageHeaders', headersBlock('message')),
  },
};

const OUTPUT_MESSAGE: Block = {
  label: 'outputMessage { }',
  setters: {
    ...plainSetters('sentTo', 'assertThat', 'body'),
    ...BODY_MATCHER_SETTERS,
    headers: opens('headers', headersBlock('message')),
  },
};

const CONTRACT: Block = {
  label: 'Contract.make { }',
  setters: {
    ...plainSetters('name', 'description', 'label', 'priority'),
    metadata: (contract, call) =>
      putAll(fieldsAt(contract, 'metadata', call), mapArgument(call), call.run),
    request: opens('request', REQUEST),
    response: opens('response', RESPONSE),
    input: opens('input', INPUT),
    outputMessage: opens('outputMessage', OUTPUT_MESSAGE),
  },
  flags: ['ignored', 'inProgress'],
  methods: VALUE_METHODS,
};
