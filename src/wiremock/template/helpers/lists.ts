import { isNumber, isObject } from '../../../base/json.ts';
import { checkItems } from '../budget.ts';
import { type Call, complaint, type Helpers } from '../call.ts';
import { integerOf, isTruthy, javaString, joinBounded, textOf } from '../values.ts';

function range({ parameters: [from, to] }: Call): unknown {
  if (![from, to].every((bound) => isNumber(bound) || typeof bound === 'string')) {
    return complaint('The range helper requires both lower and upper bounds as integer parameters');
  }
  const first = integerOf(from);
  const length = checkItems(integerOf(to) - first + 1);
  if (length < 0) throw new Error('the upper bound is below the lower');
  return Array.from({ length }, (_, at) => first + at);
}

/** The index that `position` names, or a complaint. */
function positionIn(list: unknown[], { options }: Call, end: number): number | string {
  const position = textOf(options.position ?? 'end').toLowerCase();
  if (position === 'start') return 0;
  if (position === 'end') return end;
  if (!/^[+-]?\d+$/.test(position))
    return complaint("position must be 'start', 'end' or an integer");
  if (Number(position) >= 0 && Number(position) <= list.length) return Number(position);
  return complaint(
    'position must be greater than or equal to 0 and less than or equal to the size of the list',
  );
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error('the first parameter must be a list');
  return value;
}

function arrayAdd(call: Call): unknown {
  const [subject, ...added] = call.parameters;
  if (subject == null) return [];
  const list = listOf(subject);
  if (added.length === 0) {
    return complaint('Missing required parameter: additional value to add to list');
  }
  const at = positionIn(list, call, list.length);
  return typeof at === 'string' ? at : [...list.slice(0, at), added[0], ...list.slice(at)];
}

function arrayRemove(call: Call): unknown {
  const list = listOf(call.parameters[0]);
  const at = positionIn(list, call, list.length - 1);
  if (typeof at === 'string') return at;
  if (at < 0 || at === list.length) throw new Error('the list has no such item');
  return list.filter((_, index) => index !== at);
}

function arrayJoin({ parameters: [separator, ...rest], options, block }: Call): string {
  if (typeof separator !== 'string') return complaint('Separator parameter must be a String');
  if (rest[0] == null) return complaint('The parameter must be list');
  const items: unknown[] = Array.isArray(rest[0]) ? rest[0] : rest;
  if (items.length === 0) return '';
  const print = (context: unknown): string =>
    block ? block.body({ context, parameters: [context] }) : javaString(context);
  return textOf(options.prefix) + joinBounded(items, separator, print) + textOf(options.suffix);
}

function join({ parameters, options }: Call): string {
  const [first] = parameters;
  if (!isTruthy(first)) return '';
  const items: unknown[] = Array.isArray(first) ? first : parameters.slice(0, -1);
  const joined = joinBounded(items, textOf(parameters.at(-1)), textOf);
  return textOf(options.prefix) + joined + textOf(options.suffix);
}

function size({ parameters: [value] }: Call): number | undefined {
  if (value == null) throw new Error('a value is missing');
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  return isObject(value) && !(value instanceof Date) ? Object.keys(value).length : undefined;
}

export const LIST_HELPERS: Helpers = {
  array: ({ parameters }) => (parameters[0] == null ? [] : parameters),
  arrayAdd,
  arrayRemove,
  arrayJoin,
  join,
  range,
  size,
};
