import { type Json, jsonEqual } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { branchesOf, conjuncts, reachable } from '../composition.ts';
import type { Schema } from '../model.ts';
import { type Claim, mapSides, type Sides, siteOfKeywords, wentFrom } from './claim.ts';

/** Changes to what a schema says of its values, as opposed to which it accepts. */
export function compareAnnotations(schemas: Sides<Schema[]>): Claim[] {
  const parts = mapSides(schemas, (list) => list.flatMap(describing));
  const claims: Claim[] = [];
  const add = (kind: 'default' | 'deprecated' | 'discriminator', detail: string): void => {
    const effect = kind === 'discriminator' ? 'undecided' : 'neutral';
    claims.push({ ...siteOfKeywords(parts, kind), kind, effect, detail });
  };

  const defaults = mapSides(
    parts,
    (list) => list.find((part) => part.default !== undefined)?.default,
  );
  if (!jsonEqual(defaults.before, defaults.after)) {
    add('default', wentFrom('default', mapSides(defaults, preview)));
  }
  const isDeprecated = mapSides(parts, (list) => list.some((part) => part.deprecated));
  if (isDeprecated.before !== isDeprecated.after) {
    add('deprecated', isDeprecated.after ? 'became deprecated' : 'is no longer deprecated');
  }
  const tags = mapSides(
    parts,
    (list) => list.find((part) => part.discriminator)?.discriminator?.propertyName,
  );
  if (tags.before !== undefined && tags.after !== undefined && tags.before !== tags.after) {
    add('discriminator', wentFrom('the discriminator', tags));
  }
  return claims;
}

/** The schemas that describe every value but null. */
function describing(schema: Schema): Schema[] {
  return reachable(schema, (from) => {
    const branches = branchesOf(from);
    return [...conjuncts(from), ...(branches.length === 1 ? branches : [])];
  });
}

function preview(value: Json | undefined): string | undefined {
  return value === undefined ? undefined : previewJson(value);
}
