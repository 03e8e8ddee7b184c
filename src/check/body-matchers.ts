import { formatPath, type Path, valueAt } from '../base/json.ts';
import type { Step } from '../base/json-path/model.ts';
import { parseJsonPath } from '../base/json-path/parse.ts';
import { selectJsonPath } from '../base/json-path/select.ts';
import { suggest } from '../base/suggest.ts';
import type { JsonBody, JsonPattern, Matcher, PathRule } from '../contract/model.ts';
import { conjuncts } from '../schema/composition.ts';
import type { Schema } from '../schema/model.ts';
import { declaredProperties, schemasAt } from '../schema/navigate.ts';
import { checkSite } from './matcher-fit.ts';
import type { Problem, Side } from './problem.ts';
import type { IsPlaceholder } from './supplied.ts';

/** The accepting side of a JSON body against its schema. */
export function checkBodyMatchers(
  body: JsonBody,
  schema: Schema,
  side: Side,
  isPlaceholder: IsPlaceholder,
): Problem[] {
  const checkAt = (place: Path, matcher: Matcher): Problem[] => {
    const sent = isPlaceholder([side, 'body', ...place]) ? undefined : valueAt(body.sent, place);
    // A plain value is the same on both sides, and is judged with the whole body.
    if (matcher.type === 'equal' && matcher.value === sent && !matcher.optional) return [];
    const parents = schemasAt(schema, place.slice(0, -1), body.sent);
    const site = {
      side,
      matcher,
      subject: `${formatPath(place)} in the ${side} body`,
      path: [side, 'body', ...place],
      schemas: schemasAt(schema, place, body.sent),
      required: parents.length > 0 && parents.every((parent) => requires(parent, place.at(-1))),
      sent,
    };
    return checkSite(site, isPlaceholder);
  };
  const checkRule = (rule: PathRule): Problem[] => {
    const path = parseJsonPath(rule.path);
    const selected = body.sent === undefined ? undefined : selectJsonPath(path, body.sent)[0];
    const place = selected?.path ?? representativePlace(path.steps);
    if (!place || path.steps.some((step) => step.kind === 'function')) return [];
    const undeclared = selected ? [] : undeclaredStep(schema, place, rule, side);
    return [...undeclared, ...checkAt(place, rule.matcher)];
  };
  return [
    ...[...embeddedMatchers(body.accepts, [])].flatMap(([place, matcher]) =>
      checkAt(place, matcher),
    ),
    ...body.rules.flatMap(checkRule),
  ];
}

function* embeddedMatchers(pattern: JsonPattern, path: Path): Iterable<[Path, Matcher]> {
  if (pattern.kind === 'value') yield [path, pattern.matcher];
  if (pattern.kind === 'object') {
    for (const [key, child] of pattern.members) yield* embeddedMatchers(child, [...path, key]);
  }
  if (pattern.kind === 'array') {
    for (const [at, child] of pattern.items.entries())
      yield* embeddedMatchers(child, [...path, at]);
  }
}

export function requires(parent: Schema, key: string | number | undefined): boolean {
  return conjuncts(parent).some((part) => part.required?.some((name) => name === key));
}

/** One place that a path could select, with the first item standing for any. A scan has none. */
function representativePlace(steps: Step[]): Path | undefined {
  if (steps.some((step) => step.kind === 'scan')) return undefined;
  return steps.map((step) => (step.kind === 'property' ? (step.names[0] ?? '') : 0));
}

/** The first name in a rule's path that the spec does not declare. */
function undeclaredStep(schema: Schema, place: Path, rule: PathRule, side: Side): Problem[] {
  const depth = place.findIndex((_, at) => schemasAt(schema, place.slice(0, at + 1)).length === 0);
  const name = place[depth];
  if (typeof name !== 'string') return [];
  const parents = schemasAt(schema, place.slice(0, depth));
  const declared = parents.flatMap((parent) => [...declaredProperties(parent).keys()]);
  if (declared.length === 0) return [];
  return [
    {
      code: 'field-undeclared',
      severity: 'warning',
      message: `The spec does not declare "${name}", which the matcher for ${rule.path} names.`,
      hint: suggest(name, declared),
      path: rule.matcher.writtenAt ?? [side, 'matchers', 'body'],
    },
  ];
}
