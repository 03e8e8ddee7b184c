import { branchesOf, conjuncts, listsEveryTag } from '../composition.ts';
import { type Discriminator, NOTHING, type Schema } from '../model.ts';
import { tagValues } from '../write/standalone.ts';

/** One way to meet some schemas: `allOf` is flattened, and each branch is chosen. */
export interface Alternative {
  /** The value must meet the own keywords of all of these. */
  parts: Schema[];
  /** The name or title of the branch that was chosen last. */
  label?: string;
  /** It came through a `oneOf`, so its values must fit no other branch. */
  isExclusive?: boolean;
}

type Choice = (parts: Schema[]) => Alternative[];

const MOST_ALTERNATIVES = 2000;

/** Undefined where unions multiply into too many. */
export function alternativesOf(schemas: Schema[]): Alternative[] | undefined {
  const found: Alternative[] = [];
  for (const alternative of extend({ parts: [] }, { parts: schemas }, [])) {
    if (found.push(alternative) > MOST_ALTERNATIVES) return undefined;
  }
  return found;
}

function* extend(base: Alternative, option: Alternative, open: Choice[]): Iterable<Alternative> {
  const parts = [...new Set([...base.parts, ...option.parts.flatMap(conjuncts)])];
  const label = option.label ?? base.label;
  const chosen = { parts, label, isExclusive: base.isExclusive || option.isExclusive };
  const [choice, ...rest] = [...open, ...parts.slice(base.parts.length).flatMap(choicesOf)];
  if (!choice) yield chosen;
  else for (const next of choice(parts)) yield* extend(chosen, next, rest);
}

function choicesOf(schema: Schema): Choice[] {
  const { oneOf, anyOf, discriminator } = schema;
  const dispatch = discriminator?.mapping.size ? discriminator : undefined;
  if (dispatch && branchesOf(schema).length === 0) {
    return [(parts) => subtypeOptions(schema, dispatch, parts)];
  }
  const unions = [oneOf, anyOf].filter((branches) => branches !== undefined);
  return unions.map((branches) => (parts) => {
    // A subtype that extends the schema which lists it has made the choice already.
    if (branches.some((branch) => extendsUnion(branch, schema, parts))) return [{ parts: [] }];
    const isExclusive = branches === oneOf && branches.length > 1 && !dispatch;
    const listed = new Set(branches);
    const unlisted = [...new Set(dispatch?.mapping.values())].filter((each) => !listed.has(each));
    return [...branches, ...unlisted].map((branch) => {
      const tag = dispatch ? tagRule(dispatch, branch, !listed.has(branch)) : [];
      return { parts: [branch, ...tag], label: branch.name ?? branch.title, isExclusive };
    });
  });
}

function extendsUnion(branch: Schema, union: Schema, parts: Schema[]): boolean {
  return parts.includes(branch) && conjuncts(branch).includes(union);
}

/** The options of a parent whose subtypes extend it through `allOf`. */
function subtypeOptions(parent: Schema, dispatch: Discriminator, parts: Schema[]): Alternative[] {
  const subtypes = [...new Set(dispatch.mapping.values())].filter((each) => each !== parent);
  if (subtypes.some((subtype) => parts.includes(subtype))) return [{ parts: [] }];
  const options = subtypes.map((subtype) => ({
    parts: [subtype, ...tagRule(dispatch, subtype, true)],
    label: subtype.name,
  }));
  if (!listsEveryTag(parent)) return [...options, { parts: [] }];
  const untagged = { properties: new Map([[dispatch.propertyName, NOTHING]]) };
  const [own = untagged] = tagRule(dispatch, parent, false);
  return [...options, { parts: [own], label: parent.name }];
}

/** What a discriminator demands of the values of one subtype, if it has a tag for it. */
function tagRule(dispatch: Discriminator, subtype: Schema, isDemanded: boolean): Schema[] {
  const { propertyName, mapping } = dispatch;
  const tags = [...mapping.keys()].filter((tag) => mapping.get(tag) === subtype);
  if (tags.length === 0) return [];
  const properties = new Map([[propertyName, { enum: tags.flatMap(tagValues) }]]);
  return [isDemanded ? { type: ['object'], required: [propertyName], properties } : { properties }];
}
