import { valueText } from '../../../base/json-text.ts';
import { escapeXmlAttribute } from '../../../base/xml-escape.ts';
import { markHoles, plainText } from '../runtime/text.ts';
import { type GString, Pattern, type Value } from '../runtime/values.ts';
import { typedExample } from './examples.ts';
import { formOf, Helper } from './helper.ts';
import type { Position } from './lower.ts';

/** Markup or text. A mark of an embedded value starts with `<` and a digit, as no tag does. */
const TOKEN =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<(?!\d)(?:"[^"]*"|'[^']*'|[^>"'])*>?|(?:[^<]+|<(?=\d))+/g;
const ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** XML with embedded values, as an example and an XPath matcher for each value. */
export function splitXml(xml: GString, position: Position): { example: string; matchers: Value[] } {
  const { text, restore } = markHoles(xml, position.run);
  const matchers: Value[] = [];
  const addMatcher = (path: () => string, written: string): void => {
    const value = restore(written.trim());
    if (typeof value !== 'string')
      matchers.push(new Helper({ kind: 'xPath', path: path(), value }));
  };
  // The position of each open element among its siblings. Positions need no namespace prefixes.
  const open: number[] = [];
  const element = (): string => {
    position.run.spend(open.length);
    return open.map((index) => `/*[${index}]`).join('');
  };
  let siblings = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith('</')) siblings = open.pop() ?? 0;
    else if (token.startsWith('<![')) addMatcher(() => `${element()}/text()`, token.slice(9, -3));
    else if (!/^<\D/.test(token)) addMatcher(() => `${element()}/text()`, token);
    else if (!/^<[?!]/.test(token)) {
      open.push(siblings + 1);
      for (const [, name, double, single] of token.matchAll(ATTRIBUTE)) {
        addMatcher(() => `${element()}/@*[name()='${name}']`, double ?? single ?? '');
      }
      siblings = token.endsWith('/>') ? (open.pop() ?? 0) : 0;
    }
  }
  const pieces = xml.parts.map((part) =>
    typeof part === 'string' ? part : sentText(part, position),
  );
  return { example: pieces.join(''), matchers };
}

function sentText(value: Value, position: Position): string {
  if (value instanceof Pattern)
    return escapeXmlAttribute(valueText(typedExample(value, 'string') ?? ''));
  const form = formOf(value);
  if (form?.kind === 'optional') return sentText(form.value, position);
  if (form?.kind !== 'sides') return plainText(value, position.run);
  const side = form[position.sender] ?? form.consumer ?? form.producer ?? '';
  return position.run.nested(() => sentText(side, position));
}
