import { type Json, type JsonObject, jsonEqual } from '../../../base/json.ts';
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
    const at = key === 'params' ? ['multipart', name] : [key, name];
    const named = values.filter((value) => value.name === name);
    const texts = named.flatMap(({ sent, accepts }, index) => {
      const template = templateAt(block, named.length > 1 ? [...at, index] : at);
      // Spring Cloud Contract wants a placeholder even for a parameter that must be absent.
      const placeholder = key === 'queryParameters' ? '' : [];
      return template ?? textOf(exampleOf(block, at, sent, accepts)) ?? placeholder;
    });
    if (texts.length > 0) examples.push([name, texts.length > 1 ? texts : (texts[0] ?? '')]);

    const write = key === 'queryParameters' ? queryMatcher : textMatcher;
    const [first, ...others] = named.map(({ accepts }) => write(block, at, accepts));
    const isShared = others.every((other) => jsonEqual(first, other));
    if (!isShared) lose(block, at, 'differing matchers of one name', 'only examples are accepted');
    const command = key === 'queryParameters' ? undefined : takeSupplied(block, at);
    const matcher = { ...(isShared && first), ...(command !== undefined && { command }) };
    if (Object.keys(matcher).length > 0) matchers.push({ key: name, ...matcher });
  }
  return { values: Object.fromEntries(examples), matchers };
}
