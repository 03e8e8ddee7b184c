import { branchesOf, conjuncts } from '../../schema/composition.ts';
import { ANYTHING, type Schema, type XmlHints } from '../../schema/model.ts';
import { schemasAt } from '../../schema/navigate.ts';

/** The schema, its `allOf` members, and the branch that stands beside a mere null. */
function describers(schema: Schema): Schema[] {
  const branches = branchesOf(schema);
  return (branches.length === 1 ? [schema, ...branches] : [schema]).flatMap(conjuncts);
}

export function isFile(schema: Schema): boolean {
  return describers(schema).some(({ format }) => format === 'binary' || format === 'file');
}

export function xmlHints(schema: Schema): XmlHints {
  return Object.assign(
    {},
    ...describers(schema)
      .map(({ xml }) => xml)
      .reverse(),
  );
}

export function schemaOfMember(schema: Schema, key: string | number): Schema {
  const schemas = schemasAt(schema, [key]);
  return schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? ANYTHING);
}
