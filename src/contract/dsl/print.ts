import type { KeptFiles } from '../kept-files.ts';
import type {
  Contract,
  ContractMessage,
  ContractRequest,
  ContractResponse,
  MessageContract,
} from '../model.ts';
import { isDestination } from '../supply.ts';
import { type Code, layOut, type Members, mapping, oneOrList, quote } from './code.ts';
import { printContent, printNamedValues } from './print-content.ts';
import { helperCall, type Printer, printData, printValue } from './print-value.ts';

/**
 * A self-contained `contract({...})` expression that reads back to an equal contract, and the
 * names that it needs from `stubwright`. A scenario is left out, as file names make it.
 */
export function printContract(
  contract: Contract,
  kept?: KeptFiles,
): { code: string; imports: string[] } {
  const imports = new Set<string>();
  const printer: Printer = { imports, kept, side: 'request' };
  const { name, description, label, consumer, given, priority, metadata } = contract;
  const texts = Object.entries({ name, description, label, consumer });
  const definition = mapping({
    ...Object.fromEntries(texts.map(([key, text]) => [key, quoteIfGiven(text)])),
    given: oneOrList(given.map(quote)),
    priority: priority?.toString(),
    ignored: flag(contract.ignored),
    inProgress: flag(contract.inProgress),
    metadata: Object.keys(metadata).length > 0 ? printData(printer, metadata) : undefined,
    ...(contract.kind === 'message'
      ? printMessaging(printer, contract)
      : {
          request: printRequest(printer, contract.request),
          response: printResponse(printer, contract.response),
        }),
  });
  const code = layOut(helperCall(printer, 'contract', definition));
  return { code, imports: [...imports].sort() };
}

function flag(isSet: boolean): Code | undefined {
  return isSet ? 'true' : undefined;
}

function quoteIfGiven(text: string | undefined): Code | undefined {
  return text === undefined ? undefined : quote(text);
}

function printRequest(base: Printer, request: ContractRequest): Code {
  const printer: Printer = { ...base, block: 'request', supplied: request.supplied };
  return mapping({
    method: quote(request.method),
    url: printValue(printer, request.path.accepts, request.path.sent, ['url']),
    queryParameters: printNamedValues(printer, request.query, ['queryParameters']),
    ...printContent(printer, request),
  });
}

function printResponse(base: Printer, response: ContractResponse): Code {
  return mapping({
    status: String(response.status),
    ...printContent(
      { ...base, side: 'response', block: 'response', templates: response.templates },
      response,
    ),
    fixedDelayMilliseconds: response.delayMilliseconds?.toString(),
    fillFromSchema: flag(response.fillFromSchema),
  });
}

function printMessaging(base: Printer, contract: MessageContract): Members {
  const { triggeredBy, input, output, assertThat } = contract;
  const receiver: Printer = { ...base, block: 'input', supplied: input?.supplied };
  const sender: Printer = { ...base, side: 'response', block: 'outputMessage' };
  const received = input ? printContent(receiver, input) : {};
  const cause = {
    triggeredBy: quoteIfGiven(triggeredBy),
    messageFrom: input && printDestination(receiver, input),
    messageHeaders: received.headers,
    messageBody: received.body,
    matchers: received.matchers,
    assertThat: quoteIfGiven(assertThat.input),
  };
  return {
    input: Object.values(cause).some(Boolean) ? mapping(cause) : undefined,
    outputMessage:
      output &&
      mapping({
        sentTo: printDestination(sender, output),
        ...printContent(sender, output),
        assertThat: quoteIfGiven(assertThat.output),
      }),
  };
}

function printDestination(printer: Printer, { destination, supplied }: ContractMessage): Code {
  const call = supplied?.find(isDestination);
  const consumer = quote(destination.consumer);
  const producer = call
    ? helperCall(printer, 'execute', quote(call.code))
    : quote(destination.producer);
  return consumer === producer
    ? consumer
    : helperCall(printer, 'value', mapping({ consumer, producer }));
}
