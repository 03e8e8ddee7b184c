import { type Json, type JsonObject, jsonEqual, type Path } from '../../../base/json.ts';
import type { NamedValue } from '../../model.ts';
import { exampleOf, queryMatcher, textMatcher, textOf } from './matchers.ts';
import { templateAt } from './templates.ts';
import { type Block, lose, takeSupplied } from './writer.ts';

type Key = 'queryParameters' | 'headers' | 'cookies' | 'params';

/** Values by name, and the one matcher that YAML allows for each name. */
export function writeNamedValues(
  block: Block,
  key: Key,
  values: NamedValue[],
): { values: JsonObject; matchers: JsonObject[] } {
  const examples: [string, Json][] = [];
  const matchers: JsonObject[] = [];
  for (const name of new Set(values.map((value) => value.name))) {
    const at = key === 'params' ? ['multipart', key, name] : [key, name];
    const named = values.filter((value) => value.name === name);
    const texts = named.flatMap(({ sent, accepts }, index) => {
      const template = templateAt(block, [...at, index]) ?? templateAt(block, at);
      // Spring Cloud Contract wants a placeholder even for a parameter that must be absent.
      const placeholder = key === 'queryParameters' ? '' : [];
      return template ?? textOf(exampleOf(block, at, sent, accepts)) ?? placeholder;
    });
    if (texts.length > 0) examples.push([name, texts.length > 1 ? texts : (texts[0] ?? '')]);

    const matcher = writeMatcher(block, key, at, named);
    if (matcher) matchers.push({ key: name, ...matcher });
  }
  return { values: Object.fromEntries(examples), matchers };
}

function writeMatcher(
  block: Block,
  key: Key,
  at: Path,
  named: NamedValue[],
): JsonObject | undefined {
  const write = key === 'queryParameters' ? queryMatcher : textMatcher;
  const [first, ...others] = named.map(({ accepts }) => write(block, at, accepts));
  if (!others.every((other) => jsonEqual(first, other))) {
    lose(block, at, 'differing matchers of one name', 'only their examples are now accepted');
    return undefined;
  }
  // An entry is a pattern or a command, and the stub needs the pattern.
  if (first || key === 'queryParameters') return first;
  const command = takeSupplied(block, at);
  return command === undefined ? undefined : { command };
}
