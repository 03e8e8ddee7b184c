import { parseJsonPath } from '../base/json-path/parse.ts';
import type { JsonBody, JsonPattern, Matcher, PathRule } from './model.ts';

/**
 * Moves each rule whose path is only member names into the pattern. A matcher then has one form,
 * whether it was written by its path or in the place of its value.
 */
export function inlineRules(body: JsonBody): JsonBody {
  let { accepts } = body;
  const rules: PathRule[] = [];
  for (const rule of body.rules) {
    const names = parseJsonPath(rule.path).steps.map((step) =>
      step.kind === 'property' && step.names.length === 1 ? step.names[0] : undefined,
    );
    const placed = names.every((name) => name !== undefined) && place(accepts, names, rule.matcher);
    if (placed) accepts = placed;
    else rules.push(rule);
  }
  return { ...body, accepts, rules };
}

function place(pattern: JsonPattern, path: string[], matcher: Matcher): JsonPattern | undefined {
  const [name, ...rest] = path;
  if (name === undefined)
    return pattern.kind === 'anything' ? { kind: 'value', matcher } : undefined;
  if (pattern.kind !== 'object') return undefined;
  const inner = pattern.members.get(name);
  const placed = inner && place(inner, rest, matcher);
  return placed && { kind: 'object', members: new Map(pattern.members).set(name, placed) };
}
