import { isNumber } from '../../../base/json.ts';
import { checkLength } from '../budget.ts';
import type { Call, Helper, Helpers } from '../call.ts';
import { integerOf, isTruthy, textOf } from '../values.ts';
import { stringFormat } from './string-format.ts';

type Transform = (text: string, parameters: unknown[], call: Call) => string;

/** Java's string helpers give their first parameter in place of a value that is empty or false. */
function stringHelper(transform: Transform): Helper {
  return (call) => {
    const [value, ...parameters] = call.parameters;
    if (isTruthy(value)) return transform(textOf(value), parameters, call);
    return parameters[0] == null ? undefined : textOf(parameters[0]);
  };
}

/** `share` is how much of the padding goes before the text. */
function justify(share: number): Helper {
  return stringHelper((text, _, { options }) => {
    const size = checkLength(integerOf(options.size));
    const pad = textOf(options.pad) || ' ';
    return text
      .padStart(text.length + Math.floor((size - text.length) * share), pad)
      .padEnd(size, pad);
  });
}

function replaceAll(text: string, target: string, replacement: string): string {
  let length = text.length;
  return text.replaceAll(target, () => {
    length = checkLength(length + Math.max(replacement.length, 1) - target.length);
    return replacement;
  });
}

function substring(text: string, [from, to]: unknown[]): string {
  const [start, end] = [integerOf(from), integerOf(to ?? text.length)];
  if (start < 0 || start > end || end > text.length) {
    throw new Error(`${start} to ${end} is outside a text of ${text.length} characters`);
  }
  return text.slice(start, end);
}

function abbreviate(text: string, [size]: unknown[]): string {
  const width = integerOf(size);
  if (width < 4) throw new Error('the width must be at least 4');
  return text.length <= width ? text : `${text.slice(0, width - 3)}...`;
}

function wordWrap(text: string, [size]: unknown[]): string {
  const width = Math.max(integerOf(size), 1);
  const lines: string[] = [];
  let at = 0;
  for (;;) {
    while (text[at] === ' ') at++;
    if (text.length - at <= width) break;
    const inLine = text.slice(at, at + width + 1).lastIndexOf(' ');
    const end = inLine >= 0 ? at + inLine : text.indexOf(' ', at + width);
    if (end < 0) break;
    lines.push(text.slice(at, end));
    at = end + 1;
  }
  return [...lines, text.slice(at)].join('\n');
}

function capitalize(text: string, _: unknown[], { options }: Call): string {
  const words = options.fully === true ? text.toLowerCase() : text;
  return words.replace(/(?<!\S)\S/gu, (letter) => letter.toUpperCase());
}

/** Java drops all but letters, and makes a dash of each space. */
function slugify(text: string): string {
  return text
    .trim()
    .replace(/[^\p{L}\s]/gu, '')
    .replace(/\s/g, '-')
    .toLowerCase();
}

function yesno({ parameters: [value], options }: Call): unknown {
  if (value == null) return options.maybe ?? 'maybe';
  if (typeof value !== 'boolean') throw new Error('the value must be true or false');
  return value ? (options.yes ?? 'yes') : (options.no ?? 'no');
}

function parity(rest: number, word: string, otherWord?: string): Helper {
  return ({ parameters: [value, chosen = word, other = otherWord] }) => {
    if (!isNumber(value)) return undefined;
    if (Math.abs(integerOf(value) % 2) === rest) return chosen;
    return otherWord && other;
  };
}

export const STRING_HELPERS: Helpers = {
  upper: stringHelper((text) => text.toUpperCase()),
  lower: stringHelper((text) => text.toLowerCase()),
  capitalize: stringHelper(capitalize),
  capitalizeFirst: stringHelper((text) => text.replace(/^./u, (letter) => letter.toUpperCase())),
  center: justify(0.5),
  ljust: justify(0),
  rjust: justify(1),
  cut: stringHelper((text, [target = ' ']) => text.replaceAll(textOf(target), '')),
  replace: stringHelper((text, [target, other]) => replaceAll(text, textOf(target), textOf(other))),
  substring: stringHelper(substring),
  abbreviate: stringHelper(abbreviate),
  wordWrap: stringHelper(wordWrap),
  slugify: stringHelper(slugify),
  stripTags: stringHelper((text, _, { rendering }) =>
    rendering.budget.interruptible(() => text.replace(/<[^>]*>/g, '')),
  ),
  stringFormat: stringHelper(stringFormat),
  defaultIfEmpty: ({ parameters: [value, fallback = ''] }) =>
    isTruthy(value) ? textOf(value) : fallback,
  yesno,
  isOdd: parity(1, 'odd'),
  isEven: parity(0, 'even'),
  stripes: parity(0, 'even', 'odd'),
};
