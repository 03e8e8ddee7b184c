import { valueText } from '../../base/json-text.ts';
import { parseXml } from '../../base/xml.ts';
import { checkXPath, selectXPath, type XPathHit } from '../../base/xpath.ts';
import type { Matcher, XmlBody } from '../model.ts';
import { fitExample, warnOfUnusedMatcher, warnWithoutExample } from './examples.ts';
import { type Field, producerSends, report } from './field.ts';
import type { BodyMatcher } from './path-rules.ts';
import { ANY_TEXT } from './predefined.ts';

/** Adds a rule to `body`, and mends the example where that fails it. */
export function addXPathRule(
  body: XmlBody,
  field: Field,
  path: string,
  written: BodyMatcher,
): void {
  const flaw = checkXPath(path);
  if (flaw !== undefined) {
    const message = `The XPath cannot be read: ${flaw.replace(/\.$/, '')}.`;
    const hint = 'Write a path such as /order/id/text() or /order/@state.';
    report(field, { code: 'contract-invalid-path', message, hint });
    return;
  }
  const parsed = parseXml(body.sent);
  if ('error' in parsed) return;
  const hits = selectXPath(path, parsed.document) ?? [];
  const matcher = completeMatcher(written, hits);
  if (hits.length === 0 && !matcher?.optional && matcher?.type !== 'absent') {
    const cause = `${path} selects nothing in the example body`;
    if (!matcher || producerSends(field)) {
      warnOfUnusedMatcher(field, cause);
      return;
    }
    const hint = 'Mend the path, or add the value to the body.';
    warnWithoutExample(field, `${cause}, which thus fails this matcher.`, hint);
  }
  if (!matcher) return;
  body.rules.push({ path, matcher: { writtenAt: field.path, ...matcher } });
  if (!mendHits(field, matcher, hits)) return;
  const mended = parsed.document.toString();
  if (body.accepts === body.sent) body.accepts = mended;
  body.sent = mended;
}

/** XML holds only text, and its way to say null is to leave the node out. */
function completeMatcher(written: BodyMatcher, hits: XPathHit[]): Matcher | undefined {
  if (written.type === 'by_type') return ANY_TEXT;
  if (written.type === 'null') {
    return hits.length === 0 ? { type: 'absent' } : { type: 'equal', value: '' };
  }
  if (written.type === 'equal') return { ...written, value: valueText(written.value) };
  if (written.type !== 'by_equality') return written;
  // Values that differ need no rule: the example already demands each of them.
  const [value, ...others] = new Set(hits.map(({ text }) => text));
  return value === undefined || others.length > 0 ? undefined : { type: 'equal', value };
}

/** Returns whether it changed the document. */
function mendHits(field: Field, matcher: Matcher, hits: XPathHit[]): boolean {
  let isMended = false;
  for (const { node, text } of hits) {
    const example = text.trim();
    if (!node || (matcher.type === 'equal' && matcher.value === text)) continue;
    const fitting = fitExample(field, matcher, example);
    if (fitting === example || fitting === undefined) continue;
    node.textContent = valueText(fitting);
    isMended = true;
  }
  return isMended;
}
