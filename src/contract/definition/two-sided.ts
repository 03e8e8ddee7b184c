import type { Json } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { JsonPattern, Matcher } from '../model.ts';
import { isTooDeep, readData } from './data.ts';
import { type DynamicForm, dynamicForm } from './dynamic.ts';
import { checkExample, checkedMatcher, generateExample } from './examples.ts';
import { entries, expected, type Field, invalid, isMapping, items } from './field.ts';
import { readInteger } from './scalars.ts';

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
      return readJoinedText(field, form);
    default: {
      const hint = 'A file can only be a whole body, and jsonPath() belongs in matchers.body.';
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

function readSides(field: Field, { consumer, producer }: Form<'sides'>): TwoSided {
  const inRequest = field.path[0] === 'request';
  const [sending, receiving] = inRequest ? [producer, consumer] : [consumer, producer];
  if (sending === undefined || receiving === undefined) {
    return readTwoSided({ ...field, value: sending === undefined ? receiving : sending });
  }
  if (dynamicForm(sending)) {
    const side = inRequest ? 'producer' : 'consumer';
    const message = `The ${side} side of a ${field.path[0]} is sent, so it cannot be a matcher.`;
    return invalid(field, message, 'Swap the two sides.') ?? FAULTY;
  }
  const sent = readData({ ...field, value: sending });
  const form = dynamicForm(receiving);
  if (form?.kind === 'matcher')
    return withExample(field, checkedMatcher(field, form.matcher), sent);
  const { accepts } = readTwoSided({ ...field, value: receiving });
  // Two literals may differ on purpose, as a stub's host name differs from the producer's.
  if (form && accepts.kind === 'value') checkExample(field, accepts.matcher, sent);
  return { sent, accepts };
}

function readJoinedText(field: Field, form: Form<'text'>): TwoSided {
  let sent = '';
  let pattern = '';
  for (const [index, value] of form.parts.entries()) {
    const part = readTwoSided({ ...field, value, path: [...field.path, index] });
    if (part.accepts.kind === 'anything') return FAULTY;
    const source = part.accepts.kind === 'value' ? regexOf(part.accepts.matcher) : undefined;
    if (source === undefined) {
      const hint = 'Use literals, regex(), anyOf() and the any… helpers in it.';
      return invalid(field, 'A part of this text cannot be matched as text.', hint) ?? FAULTY;
    }
    sent += valueText(part.sent ?? '');
    pattern += source;
  }
  return withExample(field, checkedMatcher(field, { type: 'regex', pattern }), sent);
}

function regexOf(matcher: Matcher): string | undefined {
  if (matcher.type !== 'equal' && matcher.type !== 'regex') return undefined;
  if (matcher.type === 'equal' && !matcher.optional) return escapeRegex(valueText(matcher.value));
  const source = matcher.type === 'equal' ? escapeRegex(valueText(matcher.value)) : matcher.pattern;
  return `(?:${withoutAnchors(source)})${matcher.optional ? '?' : ''}`;
}

/** Anchors say nothing in a whole-value regex, and could never match inside a longer one. */
export function withoutAnchors(pattern: string): string {
  return pattern.replace(/^\^/, '').replace(/(?<!\\)\$$/, '');
}
