import { member } from '../../base/json.ts';
import { isMapping } from './field.ts';

type Mapping = Record<string, unknown>;

/** Puts back the keys that a contract holds under `metadata.stubwright`, out of other tools' way. */
export function restoreOwnKeys(definition: unknown): unknown {
  if (!isMapping(definition) || !isMapping(definition.metadata)) return definition;
  const { stubwright, ...metadata } = definition.metadata;
  return isMapping(stubwright) ? merge({ ...definition, metadata }, stubwright) : definition;
}

/** A key that is written in its usual place wins. */
function merge(written: Mapping, own: Mapping): Mapping {
  const entries = Object.entries(own).map(([key, value]) => {
    const usual = member(written, key);
    return [key, isMapping(usual) && isMapping(value) ? merge(usual, value) : (usual ?? value)];
  });
  return { ...written, ...Object.fromEntries(entries) };
}
