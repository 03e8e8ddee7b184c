import {
  type FieldNode,
  type GraphQLAbstractType,
  type GraphQLLeafType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  isAbstractType,
  isEnumType,
  isLeafType,
  isListType,
  isNonNullType,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from 'graphql';
import {
  isNumber,
  isObject,
  type Json,
  type JsonObject,
  member,
  type Path,
} from '../../base/json.ts';
import { suggest } from '../../base/suggest.ts';
import type { Problem } from '../problem.ts';
import { type Execution, selectedFields } from './selection.ts';
import { responseProblem, wrongValue } from './wording.ts';

/** A value's place in the response body, and what the query asks of it. */
interface Site {
  execution: Execution;
  sets: SelectionSetNode[];
  path: Path;
}

const INT_LIMIT = 2 ** 31;
const META_FIELDS = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef];

/** Whether a server could give this `data` for the query. */
export function checkData(data: JsonObject, execution: Execution): Problem[] {
  const { schema, operation } = execution;
  const root = schema.getRootType(operation.operation) as GraphQLObjectType;
  return checkObject(data, root, { execution, sets: [operation.selectionSet], path: ['data'] });
}

function checkValue(value: Json, declared: GraphQLOutputType, site: Site): Problem[] {
  const { path } = site;
  const type = isNonNullType(declared) ? declared.ofType : declared;
  if (value === null) {
    const hint = 'Give a value. After an error, the nearest nullable parent is null instead.';
    return type === declared ? [] : [wrongValue(path, `of type ${declared}`, value, hint)];
  }
  if (isLeafType(type)) return checkLeaf(value, type, path);
  if (isListType(type)) {
    if (!Array.isArray(value)) return [wrongValue(path, `a list of type ${declared}`, value)];
    return value.flatMap((item, at) =>
      checkValue(item, type.ofType, { ...site, path: [...path, at] }),
    );
  }
  if (!isObject(value)) return [wrongValue(path, `an object of type ${type}`, value)];
  return isAbstractType(type) ? checkAbstract(value, type, site) : checkObject(value, type, site);
}

function checkLeaf(value: Json, type: GraphQLLeafType, path: Path): Problem[] {
  if (isEnumType(type)) {
    const names = type.getValues().map(({ name }) => name);
    if (names.some((name) => name === value)) return [];
    return [wrongValue(path, `a value of the enum ${type}`, value, suggest(String(value), names))];
  }
  if (fitsScalar(value, type.name)) return [];
  const hint = type.name === 'ID' ? 'A server sends every ID as a string.' : undefined;
  return [wrongValue(path, `of type ${type}`, value, hint)];
}

function fitsScalar(value: Json, name: string): boolean {
  const number = isNumber(value) ? Number(String(value)) : Number.NaN;
  switch (name) {
    case 'Int':
      return Number.isInteger(number) && number >= -INT_LIMIT && number < INT_LIMIT;
    case 'Float':
      return Number.isFinite(number);
    case 'Boolean':
      return typeof value === 'boolean';
    case 'String':
    case 'ID':
      return typeof value === 'string';
    // The schema says nothing of how a custom scalar is written.
    default:
      return true;
  }
}

/** Judges by the type that `__typename` names, or else by the one that fits best. */
function checkAbstract(value: JsonObject, type: GraphQLAbstractType, site: Site): Problem[] {
  const { execution, sets, path } = site;
  const possible = execution.schema.getPossibleTypes(type);
  const tags = possible.map((each) => {
    const fields = [...selectedFields(execution, each, sets)];
    return fields.find(([key, nodes]) => isTypeName(nodes) && Object.hasOwn(value, key))?.[0];
  });
  const named = possible.find(({ name }, at) => member(value, tags[at] ?? '') === name);
  if (named) return checkObject(value, named, site);
  const tag = tags.find((key) => key !== undefined);
  if (tag !== undefined) {
    const given = member(value, tag) ?? null;
    const hint = suggest(String(given), possible.map(String));
    return [wrongValue([...path, tag], `the name of a possible type of ${type}`, given, hint)];
  }
  const verdicts = possible.map((each) => checkObject(value, each, site));
  return verdicts.sort((left, right) => gravity(left, path) - gravity(right, path))[0] ?? [];
}

function isTypeName([node]: FieldNode[]): boolean {
  return node?.name.value === '__typename';
}

/** Any error weighs more than warnings, and a field that the type lacks more than a wrong value. */
function gravity(problems: Problem[], path: Path): number {
  const weights = problems.map((problem): number => {
    if (problem.severity !== 'error') return 1;
    return problem.part === 'key' && problem.path.length === path.length + 3 ? 1e6 : 1e3;
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
}

function checkObject(value: JsonObject, type: GraphQLObjectType, site: Site): Problem[] {
  const { execution, path } = site;
  const selected = selectedFields(execution, type, site.sets);
  const inSelected = [...selected].flatMap(([key, nodes]) => {
    const name = nodes[0]?.name.value ?? '';
    const field = type.getFields()[name] ?? META_FIELDS.find((meta) => meta.name === name);
    const given = member(value, key);
    const place = [...path, key];
    if (!field) return [];
    if (given === undefined) return fieldMissing(place, field.type);
    if (isTypeName(nodes) && given !== type.name) return wrongValue(place, `"${type}"`, given);
    const sets = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
    return checkValue(given, field.type, { execution, sets, path: place });
  });
  const unselected = Object.keys(value).filter((key) => !selected.has(key));
  return [...inSelected, ...unselected.map((key) => notSelected(key, type, selected, path))];
}

function fieldMissing(path: Path, type: GraphQLOutputType): Problem {
  const complaint = `is missing, but the query selects it, with the type ${type}`;
  if (isNonNullType(type)) return { ...responseProblem(path, complaint, 'Add it.'), missing: true };
  const problem = responseProblem(path, complaint, 'Add it: a server sends at least null.');
  return { ...problem, code: 'graphql-field-missing', severity: 'warning', missing: true };
}

function notSelected(
  key: string,
  type: GraphQLObjectType,
  selected: Map<string, FieldNode[]>,
  path: Path,
): Problem {
  const alias = [...selected].find(([, [node]]) => node?.name.value === key)?.[0];
  const exists = key === '__typename' || key in type.getFields();
  const unaliased = exists
    ? 'Select it in the query, or remove it.'
    : suggest(key, selected.keys());
  const hint = alias === undefined ? unaliased : `Use its alias "${alias}".`;
  const complaint = `is not selected on the type ${type}, so no server sends it`;
  return { ...responseProblem([...path, key], complaint, hint), part: 'key' };
}
