import type { ContractInfo, ContractMessage, MessageContract } from '../model.ts';
import { readBody } from './body.ts';
import { readCommand, supply } from './commands.ts';
import { dynamicForm } from './dynamic.ts';
import {
  checkKeys,
  child,
  type Field,
  invalid,
  isGiven,
  isMapping,
  missing,
  withoutUndefined,
} from './field.ts';
import { INPUT_KEYS } from './keys.ts';
import { readNamedValues } from './named-values.ts';
import { readString } from './scalars.ts';

/** The `input` and `outputMessage` blocks. */
export function readMessaging(root: Field, info: ContractInfo): MessageContract {
  const [input, output] = [child(root, 'input'), child(root, 'outputMessage')];
  checkKeys(input, 'input');
  checkKeys(output, 'outputMessage');
  const hasInput = ['messageFrom', ...Object.values(INPUT_KEYS)].some((key) =>
    isGiven(child(input, key)),
  );
  const contract: MessageContract = withoutUndefined({
    kind: 'message',
    ...info,
    triggeredBy: readCall(child(input, 'triggeredBy')),
    input: hasInput ? readMessage(withCommonKeys(input), 'messageFrom') : undefined,
    output: isMapping(output.value) ? readMessage(output, 'sentTo') : undefined,
    assertThat: withoutUndefined({
      input: readCall(child(input, 'assertThat')),
      output: readCall(child(output, 'assertThat')),
    }),
  });
  if (!hasInput && !isGiven(output)) missing(root, 'outputMessage', '{ sentTo: orders }');
  return contract;
}

/** An input's headers and body are read under the keys that every other block has for them. */
export function withCommonKeys(input: Field): Field {
  if (!isMapping(input.value)) return input;
  const common = Object.entries(INPUT_KEYS).map(([key, own]) => [key, child(input, own).value]);
  return { ...input, value: { ...input.value, ...Object.fromEntries(common) } };
}

function readCall(field: Field): string | undefined {
  const form = dynamicForm(field.value);
  return readCommand(form?.kind === 'execute' ? { ...field, value: form.code } : field);
}

function readMessage(block: Field, destinationKey: string): ContractMessage | undefined {
  checkKeys(child(block, 'matchers'), 'messageMatchers');
  const field = child(block, destinationKey);
  const destination = isGiven(field)
    ? readDestination(field)
    : missing(block, destinationKey, 'orders');
  const headers = readNamedValues(block, 'headers');
  const body = readBody(block, headers);
  const supplied = block.build.supplied.splice(0);
  if (!destination) return undefined;
  return withoutUndefined({
    destination,
    headers,
    body,
    supplied: supplied.length > 0 ? supplied : undefined,
  });
}

function readDestination(field: Field): ContractMessage['destination'] | undefined {
  const form = dynamicForm(field.value);
  const sides = form?.kind === 'sides' ? form : { consumer: field.value, producer: field.value };
  const forStub = sides.consumer ?? sides.producer;
  if (dynamicForm(forStub)?.kind === 'execute') {
    const hint = "Write value({ consumer: 'orders', producer: execute(…) }).";
    return invalid(field, 'A stub cannot run execute(), so it needs a destination.', hint);
  }
  const call = dynamicForm(sides.producer);
  if (call?.kind === 'execute') supply(field, readCommand({ ...field, value: call.code }));
  const forTest = call?.kind === 'execute' ? forStub : (sides.producer ?? forStub);
  const consumer = readString({ ...field, value: forStub });
  const producer = consumer && readString({ ...field, value: forTest });
  if (consumer === '' || producer === '')
    return invalid(field, 'The destination is empty.', 'Name a topic or a queue.');
  return consumer && producer ? { consumer, producer } : undefined;
}
