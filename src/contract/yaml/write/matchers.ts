import { type Json, type JsonObject, jsonEqual, type Path } from '../../../base/json.ts';
import { stringifyJson, valueText } from '../../../base/json-text.ts';
import { escapeRegex } from '../../../base/regex/dialect.ts';
import type { Matcher } from '../../model.ts';
import { type Block, filled, lose, stubAccepts } from './writer.ts';

/** Our predefined patterns that Spring Cloud Contract's YAML has no name for. */
const OWN_PATTERNS = new Set(['alpha_numeric', 'integer', 'positive_int', 'hex', 'https_url']);
const ANY_TEXT = '[\\s\\S]*';

/** The one example that YAML holds. Of two differing literals, it is the stub's. */
export function exampleOf(
  block: Block,
  at: Path,
  sent: Json | undefined,
  matcher: Matcher,
): Json | undefined {
  if (matcher.optional) lose(block, at, 'an optional value', 'it is now required');
  if (matcher.type !== 'equal' || jsonEqual(sent, matcher.value)) return sent;
  if (sent === undefined) return matcher.value;
  lose(block, at, 'two differing literals', "both sides now have the stub's");
  return stubAccepts(block) ? matcher.value : sent;
}

/** A matcher for a URL, a header, a cookie or a part, with its regex under `key`. */
export function textMatcher(
  block: Block,
  at: Path,
  matcher: Matcher,
  key: 'regex' | 'value' = 'regex',
): JsonObject | undefined {
  switch (matcher.type) {
    case 'equal':
      return undefined;
    case 'regex': {
      const { predefined, pattern } = matcher;
      const isNamed = predefined && !(block.writer.portable && OWN_PATTERNS.has(predefined));
      return isNamed ? { predefined } : { [key]: pattern };
    }
    case 'contains':
      return { [key]: containingPattern(matcher.text) };
    case 'notRegex':
      return { [key]: `(?!(?:${matcher.pattern})\\z)${ANY_TEXT}` };
    case 'command':
      return { command: matcher.code };
    case 'absent':
      lose(block, at, 'absent() outside a query', 'the value may now be there');
      return undefined;
    default:
      lose(block, at, 'this matcher in this place', 'only its example is now accepted');
      return undefined;
  }
}

function containingPattern(text: string): string {
  return ANY_TEXT + escapeRegex(text) + ANY_TEXT;
}

export function queryMatcher(block: Block, at: Path, matcher: Matcher): JsonObject | undefined {
  switch (matcher.type) {
    case 'regex':
      return { type: 'matching', value: matcher.pattern };
    case 'notRegex':
      return { type: 'not_matching', value: matcher.pattern };
    case 'contains':
      return { type: 'containing', value: matcher.text };
    case 'equalJson':
      return { type: 'equal_to_json', value: stringifyJson(matcher.value) };
    case 'equalXml':
      return { type: 'equal_to_xml', value: matcher.xml };
    case 'absent':
      return { type: 'absent' };
    case 'equal':
      return undefined;
    default:
      lose(block, at, 'this matcher in a query', 'only its example is now accepted');
      return undefined;
  }
}

/** An entry of `matchers.body`, without its path. */
export function bodyMatcher(block: Block, at: Path, matcher: Matcher): JsonObject | undefined {
  switch (matcher.type) {
    case 'equal':
      return { type: 'by_equality' };
    case 'null':
      return { type: 'by_null' };
    case 'sameType':
      return filled({ type: 'by_type', minOccurrence: matcher.min, maxOccurrence: matcher.max });
    case 'command':
      return { type: 'by_command', value: matcher.code };
    default: {
      const regex = textMatcher(block, at, matcher, 'value');
      return regex && { type: 'by_regex', ...regex };
    }
  }
}

export function textOf(example: Json | undefined): string | undefined {
  return example === undefined ? undefined : valueText(example);
}
