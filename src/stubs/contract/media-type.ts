import { valueText } from '../../base/json-text.ts';
import { parseMediaType } from '../../base/media-type.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { Matcher } from '../../contract/model.ts';

/** Case means nothing in a media type, and a client may add parameters such as a charset. */
export function asMediaType(matcher: Matcher): Matcher {
  const { optional } = matcher;
  const anyParameters = ' *(?:;.*)?';
  if (matcher.type === 'regex') {
    return { type: 'regex', pattern: `(?i:${matcher.pattern})${anyParameters}`, optional };
  }
  if (matcher.type !== 'equal') return matcher;
  const { essence, parameters } = parseMediaType(valueText(matcher.value));
  // Each client picks its own.
  parameters.delete('boundary');
  const demands = Array.from(parameters, ([name, value]) => {
    const text = name === 'charset' ? `(?i:${escapeRegex(value)})` : escapeRegex(value);
    return `(?=.*; *(?i:${escapeRegex(name)}) *= *"?${text}"? *(?:;|$))`;
  });
  const pattern = `(?i:${escapeRegex(essence)})${demands.join('')}${anyParameters}`;
  return { type: 'regex', pattern, optional };
}
