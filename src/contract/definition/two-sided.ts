import type { Json } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import type { JsonPattern, Matcher } from '../model.ts';
import { readCommand, supply } from './commands.ts';
import { isTooDeep, readData } from './data.ts';
import { withFileContent } from './data-file.ts';
import { type DynamicForm, dynamicForm } from './dynamic.ts';
import { checkExample, checkedMatcher, generateExample, warnWithoutExample } from './examples.ts';
import {
  entries,
  expected,
  type Field,
  invalid,
  isMapping,
  items,
  producerSends,
} from './field.ts';
import { readJoinedText } from './joined-text.ts';
import { ANY_TEXT, prefixMatcher } from './predefined.ts';
import { readInteger } from './scalars.ts';
import { readTemplate, templateParts } from './templated.ts';

/** Both sides of one value. */
export interface TwoSided {
  sent: Json | undefined;
  accepts: JsonPattern;
}

type Form<Kind> = Extract<DynamicForm, { kind: Kind }>;

/** Stands for a value whose fault is reported, so that it causes no further findings. */
const FAULTY: TwoSided = { sent: undefined, accepts: { kind: 'anything' } };

/** Splits a value, with helpers at any depth, into what is sent and what is accepted. */
export function readTwoSided(field: Field): TwoSided {
  if (isTooDeep(field)) return FAULTY;
  const parts = templateParts(field);
  if (parts) return exactly(readTemplate(field, parts));
  const form = dynamicForm(field.value);
  if (form) return readDynamic(field, form);
  if (Array.isArray(field.value)) return readArray(field);
  if (isMapping(field.value)) return readObject(field);
  const value = readData(field);
  return value === null && field.value !== null ? FAULTY : leaf(value, { type: 'equal', value });
}

function leaf(sent: Json | undefined, matcher: Matcher): TwoSided {
  return { sent, accepts: { kind: 'value', matcher } };
}

function exactly(value: Json | undefined): TwoSided {
  return value === undefined ? FAULTY : leaf(value, { type: 'equal', value });
}

function readArray(field: Field): TwoSided {
  const parts = items(field).map((item) => {
    const part = readTwoSided(item);
    const isAbsent = part.accepts.kind === 'value' && part.accepts.matcher.type === 'absent';
    if (isAbsent) invalid(item, 'An array item cannot be absent().', 'Leave the item out.');
    return part;
  });
  return {
    sent: parts.map((part) => part.sent ?? null),
    accepts: { kind: 'array', items: parts.map((part) => part.accepts) },
  };
}

function readObject(field: Field): TwoSided {
  const members = new Map<string, JsonPattern>();
  const sent: [string, Json][] = [];
  for (const [key, entry] of entries(field)) {
    const part = readTwoSided(entry);
    members.set(key, part.accepts);
    if (part.sent !== undefined) sent.push([key, part.sent]);
  }
  return { sent: Object.fromEntries(sent), accepts: { kind: 'object', members } };
}

function readDynamic(field: Field, form: DynamicForm): TwoSided {
  switch (form.kind) {
    case 'matcher':
      return withExample(field, checkedMatcher(field, form.matcher), form.example);
    case 'equalJson': {
      const value = readData({ ...field, value: form.value });
      return withExample(field, { type: 'equalJson', value }, form.example);
    }
    case 'like':
      return readLike(field, form);
    case 'optional':
      return readOptional(field, form);
    case 'sides':
      return readSides(field, form);
    case 'text':
      return readText(field, form);
    case 'prefix': {
      if (typeof form.value !== 'string') return readTwoSided({ ...field, value: form.value });
      return leaf(form.value, prefixMatcher(form.value));
    }
    case 'execute':
      return readExecute(field, form);
    default: {
      const hint =
        'A file is a whole body or part, and jsonPath() and xPath() belong in matchers.body.';
      return expected(field, 'a value or a matcher', hint) ?? FAULTY;
    }
  }
}

function withExample(field: Field, matcher: Matcher | undefined, example: unknown): TwoSided {
  if (!matcher) return FAULTY;
  if (example === undefined) return leaf(generateExample(field, matcher), matcher);
  const sent = readData({ ...field, value: example });
  checkExample(field, matcher, sent);
  return leaf(sent, matcher);
}

function readLike(field: Field, form: Form<'like'>): TwoSided {
  const example = readData({ ...field, value: form.example });
  const bounds = readBounds({ ...field, value: form.min }, { ...field, value: form.max });
  if (bounds && Object.keys(bounds).length > 0 && !Array.isArray(example)) {
    return invalid(field, 'Only an array can have min and max.', 'Remove them.') ?? FAULTY;
  }
  return withExample(field, bounds && { type: 'sameType', example, ...bounds }, example);
}

export function readBounds(low: Field, high: Field): { min?: number; max?: number } | undefined {
  const min = readInteger(low, 0);
  const max = readInteger(high, 0);
  if (min !== undefined && max !== undefined && min > max) {
    return invalid(low, `The minimum ${min} is above the maximum ${max}.`, 'Swap them.');
  }
  return { ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}

function readOptional(field: Field, form: Form<'optional'>): TwoSided {
  const { sent, accepts } = readTwoSided({ ...field, value: form.value });
  if (accepts.kind === 'value') return leaf(sent, { ...accepts.matcher, optional: true });
  if (accepts.kind === 'anything') return FAULTY;
  const message = 'optional() takes a single value or a matcher, not an object or an array.';
  return invalid(field, message, 'Write optional(like(...)).') ?? FAULTY;
}

/** With no other side, the stub takes any value, and has none to send. */
function readExecute(field: Field, form: Form<'execute'>): TwoSided {
  const code = readCommand({ ...field, value: form.code });
  if (code === undefined) return FAULTY;
  if (producerSends(field)) {
    supply(field, code);
    return leaf(/^url/.test(String(field.path[1])) ? '/' : 'supplied', ANY_TEXT);
  }
  const hint = 'Write value({ consumer: example, producer: execute(…) }).';
  warnWithoutExample(field, 'The value has a command but no example; empty text is sent.', hint);
  return leaf('', { type: 'command', code });
}

function readSides(field: Field, { consumer, producer }: Form<'sides'>): TwoSided {
  const [sending, receiving] = producerSends(field) ? [producer, consumer] : [consumer, producer];
  if (sending === undefined || receiving === undefined) {
    return readTwoSided({ ...field, value: sending === undefined ? receiving : sending });
  }
  if (dynamicForm(consumer)?.kind === 'execute') {
    return invalid(field, 'A stub cannot run execute().', 'Swap the two sides.') ?? FAULTY;
  }
  const call = dynamicForm(producer);
  if (call?.kind === 'execute' && producerSends(field)) {
    supply(field, readCommand({ ...field, value: call.code }));
    return readTwoSided({ ...field, value: consumer });
  }
  const sent = readSentSide(withFileContent({ ...field, value: sending }));
  return sent === undefined
    ? FAULTY
    : { sent, accepts: readAcceptingSide(withFileContent({ ...field, value: receiving }), sent) };
}

function readSentSide(field: Field): Json | undefined {
  const parts = templateParts(field);
  if (parts) return readTemplate(field, parts);
  if (!dynamicForm(field.value)) return readData(field);
  const side = producerSends(field) ? 'producer' : 'consumer';
  const message = `The ${side} side of a ${field.path[0]} is sent, so it cannot be a matcher.`;
  return invalid(field, message, 'Swap the two sides.');
}

function readAcceptingSide(field: Field, sent: Json): JsonPattern {
  const form = dynamicForm(field.value);
  if (form?.kind === 'matcher') {
    return withExample(field, checkedMatcher(field, form.matcher), sent).accepts;
  }
  if (form?.kind === 'execute') {
    const code = readCommand({ ...field, value: form.code });
    return (code === undefined ? FAULTY : leaf(sent, { type: 'command', code })).accepts;
  }
  const { templates } = field.build;
  const count = templates.length;
  const { accepts } = readTwoSided(field);
  // Only what the stub sends is built from the request at hand.
  const isTemplated = templates.splice(count).length > 0;
  // Two literals may differ on purpose, as a stub's host name differs from the producer's.
  if (form && !isTemplated && accepts.kind === 'value') checkExample(field, accepts.matcher, sent);
  return accepts;
}

function readText(field: Field, form: Form<'text'>): TwoSided {
  const joined = readJoinedText(field, form.parts, (part) => {
    const { sent, accepts } = readTwoSided(part);
    if (accepts.kind === 'anything') return undefined;
    if (accepts.kind !== 'value') return expected(part, 'text or a matcher');
    return { sent: valueText(sent ?? ''), accepts: accepts.matcher };
  });
  return joined ? leaf(joined.sent, joined.accepts) : FAULTY;
}
