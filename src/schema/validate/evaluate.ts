/**
 * Walks the schema graph beside the value. Ajv's generated code runs faster, but compiling a large
 * spec costs seconds, most schemas here see only a value or two, and Ajv rounds numbers to doubles.
 * A property test holds this walk to Ajv's verdicts.
 */
import { isNumber, isObject, type Json, jsonEqual, member } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import {
  activeDiscriminator,
  forSameValue,
  inScope,
  listsEveryTag,
  type Scope,
} from '../composition.ts';
import { type Direction, NOTHING, type Schema } from '../model.ts';
import { checkArray, checkUnevaluatedItems } from './arrays.ts';
import { judgeBranches } from './branches.ts';
import {
  enumFailure,
  failure,
  missingProperty,
  type Outcome,
  type Run,
  typeFailure,
  withoutRepeats,
} from './failure.ts';
import { checkObject, checkUnevaluatedProperties } from './objects.ts';
import { checkNumber, checkString, hasType } from './scalars.ts';

/** Alternatives that share parts, stacked, have exponentially many routes. */
const MOST_STEPS_FOR_ONE_VALUE = 50_000;
/** The sampler asks again and again, so schemas that ran out of steps get few from then on. */
const STEPS_AFTER_RUNNING_OUT = 200;
const ranOut = new WeakSet<Schema>();

export function startRun(direction: Direction): Run {
  // Branches that share a property would otherwise take time exponential in the value's depth.
  const outcomes = new Map<object, Map<Schema, Outcome>>();
  const run: Run = {
    direction,
    stepsLeft: 0,
    evaluatePart(schema, value) {
      if (typeof value !== 'object' || value === null) return evaluateAfresh(schema, value, run);
      const known = outcomes.get(value) ?? new Map<Schema, Outcome>();
      outcomes.set(value, known);
      const outcome = known.get(schema) ?? withoutRepeats(evaluateAfresh(schema, value, run));
      known.set(schema, outcome);
      return outcome;
    },
  };
  return run;
}

function evaluateAfresh(schema: Schema, value: Json, run: Run): Outcome {
  const { stepsLeft } = run;
  run.stepsLeft = ranOut.has(schema) ? STEPS_AFTER_RUNNING_OUT : MOST_STEPS_FOR_ONE_VALUE;
  const outcome = evaluate({ schema, outer: undefined }, value, run);
  run.stepsLeft = stepsLeft;
  return outcome;
}

function giveUp(scope: Scope): never {
  if (scope.outer) giveUp(scope.outer);
  for (const schema of forSameValue(scope.schema)) ranOut.add(schema);
  throw new RangeError('too many routes');
}

/** `members` has the outcomes so far of the `allOf` tree that the schema stands in. */
function evaluate(scope: Scope, value: Json, run: Run, members?: Map<Schema, Outcome>): Outcome {
  if (run.stepsLeft-- === 0) giveUp(scope);
  const { schema } = scope;
  // A schema that includes itself, as a subtype does through its parent, adds nothing new.
  if (inScope(scope.outer, (entered) => entered === schema)) return { applied: [], failures: [] };
  const outcome: Outcome = { applied: [schema], failures: [] };
  if (schema.type && !hasType(value, schema.type)) {
    outcome.failures.push(typeFailure(schema, schema.type, value));
    return outcome;
  }
  checkOwnKeywords(scope, value, outcome, run);
  if (schema.allOf) merge(outcome, evaluateMembers(scope, value, run, members ?? new Map()));
  if (schema.oneOf || schema.anyOf || schema.discriminator) {
    merge(outcome, evaluateAlternatives(scope, value, run));
  }
  checkConditions(scope, value, outcome, run);
  if (schema.unevaluatedProperties && isObject(value)) {
    checkUnevaluatedProperties(schema.unevaluatedProperties, value, outcome, run);
  }
  if (schema.unevaluatedItems && Array.isArray(value)) {
    checkUnevaluatedItems(schema.unevaluatedItems, value, outcome, run);
  }
  return outcome;
}

/** A member that several routes lead to is evaluated once, unless the route settles a choice. */
function evaluateMembers(
  scope: Scope,
  value: Json,
  run: Run,
  members: Map<Schema, Outcome>,
): Outcome {
  const all: Outcome = { applied: [], failures: [] };
  for (const schema of scope.schema.allOf ?? []) {
    const outcome = members.get(schema) ?? evaluate({ schema, outer: scope }, value, run, members);
    const chooses = outcome.applied.some((part) => part.discriminator ?? part.oneOf ?? part.anyOf);
    if (!chooses && outcome.applied.length > 0) members.set(schema, outcome);
    merge(all, outcome);
  }
  return { applied: [...new Set(all.applied)], failures: [...new Set(all.failures)] };
}

function merge(outcome: Outcome, other: Outcome): void {
  for (const found of other.failures) outcome.failures.push(found);
  for (const part of other.applied) outcome.applied.push(part);
}

function checkOwnKeywords(scope: Scope, value: Json, { failures }: Outcome, run: Run): void {
  const { schema } = scope;
  if (schema.enum && !schema.enum.some((allowed) => jsonEqual(allowed, value))) {
    failures.push(enumFailure(schema, schema.enum, value));
  }
  if (typeof value === 'string') checkString(schema, value, failures);
  else if (isNumber(value)) checkNumber(schema, value, failures);
  else if (Array.isArray(value)) checkArray(scope, value, failures, run);
  else if (isObject(value)) checkObject(scope, value, failures, run);
}

function evaluateAlternatives(scope: Scope, value: Json, run: Run): Outcome {
  const { schema } = scope;
  const discriminator = activeDiscriminator(scope);
  if (!discriminator || !isObject(value)) return evaluateBranches(scope, value, run);
  const { propertyName, mapping } = discriminator;
  const tag = member(value, propertyName);
  const subtype = tag === undefined ? undefined : mapping.get(valueText(tag));
  if (subtype) return evaluate({ schema: subtype, outer: scope }, value, run);

  const outcome = evaluateBranches(scope, value, run);
  if (!listsEveryTag(schema)) return outcome;
  if (tag !== undefined) {
    const unknownTag = enumFailure(schema, [...mapping.keys()], tag);
    return { ...outcome, failures: [{ ...unknownTag, path: [propertyName] }] };
  }
  if (outcome.failures.length === 0) return outcome;
  return { ...outcome, failures: [missingProperty(schema, propertyName)] };
}

function evaluateBranches(scope: Scope, value: Json, run: Run): Outcome {
  const outcome: Outcome = { applied: [], failures: [] };
  for (const keyword of ['oneOf', 'anyOf'] as const) {
    const branches = scope.schema[keyword];
    // Coming up from one of the branches settles the choice.
    if (!branches || inScope(scope.outer, (entered) => branches.includes(entered))) continue;
    const outcomes = branches.map((schema) => evaluate({ schema, outer: scope }, value, run));
    merge(outcome, judgeBranches(scope.schema, keyword, value, outcomes));
  }
  return outcome;
}

function checkConditions(scope: Scope, value: Json, outcome: Outcome, run: Run): void {
  const { schema } = scope;
  if (schema.not) {
    const excluded = evaluate({ schema: schema.not, outer: scope, isTest: true }, value, run);
    if (excluded.failures.length === 0) {
      outcome.failures.push(failure(schema, 'not', () => describeExclusion(schema)));
    }
  }
  if (schema.if) {
    const condition = evaluate({ schema: schema.if, outer: scope, isTest: true }, value, run);
    const holds = condition.failures.length === 0;
    if (holds) merge(outcome, condition);
    const consequence = holds ? schema.then : schema.else;
    if (consequence) merge(outcome, evaluate({ schema: consequence, outer: scope }, value, run));
  }
  for (const [trigger, dependent] of schema.dependentSchemas ?? []) {
    if (!isObject(value) || !Object.hasOwn(value, trigger)) continue;
    merge(outcome, evaluate({ schema: dependent, outer: scope }, value, run));
  }
}

function describeExclusion(schema: Schema): string {
  if (schema === NOTHING) return 'must not be present';
  return `must not fit ${schema.not?.name ?? 'the schema under "not"'}, but does`;
}
