import type { Json, JsonObject } from '../../../base/json.ts';
import type {
  ContractMessage,
  ContractRequest,
  ContractResponse,
  MessageContract,
} from '../../model.ts';
import { writeBody } from './body.ts';
import { exampleOf, textMatcher } from './matchers.ts';
import { writeNamedValues } from './named-values.ts';
import { type Block, filled, lose, takeSupplied, type Writer } from './writer.ts';

type Content = ContractRequest | ContractResponse | ContractMessage;

const INPUT_KEYS: Record<string, string> = {
  headers: 'messageHeaders',
  body: 'messageBody',
  bodyFromFile: 'messageBodyFromFile',
  bodyFromFileAsBytes: 'messageBodyFromFileAsBytes',
};

/** The contract as data in the YAML format. */
export function writeDefinition(writer: Writer): JsonObject {
  const { contract } = writer;
  const { name, description, label, consumer, given, priority, metadata } = contract;
  const blocks =
    contract.kind === 'http'
      ? {
          request: writeRequest(writer, contract.request),
          response: writeResponse(writer, contract.response),
        }
      : writeMessages(writer, contract);
  return filled({
    name,
    description,
    label,
    consumer,
    given: given.length === 1 ? given[0] : given,
    priority,
    ignored: contract.ignored || undefined,
    inProgress: contract.inProgress || undefined,
    ...blocks,
    metadata,
  });
}

function openBlock(writer: Writer, key: Block['key'], content: Content): Block {
  const supplied = new Set('supplied' in content ? content.supplied : []);
  const templates = ('templates' in content && content.templates) || [];
  return { writer, key, supplied, templates };
}

function writeRequest(writer: Writer, request: ContractRequest): JsonObject {
  const block = openBlock(writer, 'request', request);
  const { sent, accepts } = request.path;
  const query = writeNamedValues(block, 'queryParameters', request.query);
  const url = textMatcher(block, ['url'], accepts) ?? { command: takeSupplied(block, ['url']) };
  return {
    method: request.method,
    ...filled({ urlPath: exampleOf(block, ['url'], sent, accepts), queryParameters: query.values }),
    ...writeContent(block, request, { url: filled(url), queryParameters: query.matchers }),
  };
}

function writeResponse(writer: Writer, response: ContractResponse): JsonObject {
  return {
    status: response.status,
    ...writeContent(openBlock(writer, 'response', response), response),
    ...filled({
      fixedDelayMilliseconds: response.delayMilliseconds,
      fillFromSchema: response.fillFromSchema || undefined,
    }),
  };
}

function writeMessages(writer: Writer, contract: MessageContract): JsonObject {
  const { input, output, triggeredBy, assertThat } = contract;
  const inputEntries = Object.entries(input ? writeMessage(writer, 'input', input) : {});
  return {
    input: {
      ...Object.fromEntries(inputEntries.map(([key, value]) => [INPUT_KEYS[key] ?? key, value])),
      ...filled({ triggeredBy, assertThat: assertThat.input }),
    },
    outputMessage: {
      ...(output && writeMessage(writer, 'outputMessage', output)),
      ...filled({ assertThat: assertThat.output }),
    },
  };
}

function writeMessage(writer: Writer, key: Block['key'], message: ContractMessage): JsonObject {
  const block = openBlock(writer, key, message);
  const destinationKey = key === 'input' ? 'messageFrom' : 'sentTo';
  const { consumer, producer } = message.destination;
  if (consumer !== producer) {
    lose(block, [destinationKey], 'two differing destinations', "both sides now have the stub's");
  }
  return { [destinationKey]: consumer, ...writeContent(block, message) };
}

function writeContent(block: Block, content: Content, more: Record<string, Json> = {}): JsonObject {
  const headers = writeNamedValues(block, 'headers', content.headers);
  const cookies = writeNamedValues(block, 'cookies', 'cookies' in content ? content.cookies : []);
  const body = writeBody(block, content.body);
  for (const { at, code } of block.supplied) {
    lose(block, at, `the call ${code} in this place`, 'the producer test now sends the example');
  }
  const matchers = { headers: headers.matchers, cookies: cookies.matchers, ...body.matchers };
  return {
    ...filled({ headers: headers.values, cookies: cookies.values }),
    ...body.keys,
    ...filled({ matchers: filled({ ...more, ...matchers }) }),
  };
}
