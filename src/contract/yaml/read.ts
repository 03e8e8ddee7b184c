import { parseDocuments } from '../../base/document.ts';
import { isObject, type Json, type Path } from '../../base/json.ts';
import { readText } from '../../base/text-file.ts';
import type { WrittenDefinition } from '../definition/written.ts';

/** The definitions in a YAML or JSON file. Each document holds one, or a list. */
export function readYamlDefinitions(file: string): WrittenDefinition[] {
  return parseDocuments(readText(file), file).flatMap((document) => {
    const at = (value: Json, prefix: Path): WrittenDefinition => ({
      value,
      locate: (path, part) => document.locate([...prefix, ...path], part),
    });
    const { value } = document;
    const found = Array.isArray(value)
      ? value.map((item, index) => at(item, [index]))
      : [at(value, [])];
    return found.filter((definition) => !isFiller(definition.value));
  });
}

/** An empty document, or one that only holds anchors. */
function isFiller(value: unknown): boolean {
  if (value === null || value === undefined) return true;
  return isObject(value) && Object.keys(value).every((key) => key.startsWith('x-'));
}
