import { isObject, type Json, type JsonObject, member } from '../../base/json.ts';

/** Puts back the keys that a portable file holds under `metadata.stubwright`. */
export function restoreOwnKeys(definition: Json): Json {
  if (!isObject(definition) || !isObject(definition.metadata)) return definition;
  const { stubwright, ...metadata } = definition.metadata;
  return isObject(stubwright) ? merge({ ...definition, metadata }, stubwright) : definition;
}

/** A key that is written in its usual place wins. */
function merge(written: JsonObject, own: JsonObject): JsonObject {
  const entries = Object.entries(own).map(([key, value]) => {
    const usual = member(written, key);
    return [key, isObject(usual) && isObject(value) ? merge(usual, value) : (usual ?? value)];
  });
  return { ...written, ...Object.fromEntries(entries) };
}
