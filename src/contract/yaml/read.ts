import { parseDocuments, type SourceDocument } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { isObject, type Json, type Path } from '../../base/json.ts';
import { readText } from '../../base/text-file.ts';
import type { WrittenDefinition } from '../definition/written.ts';

/** The definitions in a YAML or JSON file. Each document holds one, or a list. */
export function readYamlDefinitions(file: string): WrittenDefinition[] {
  return parseLeniently(readText(file), file).flatMap((document) => {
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

/**
 * Pasted JSON often ends with its bracket right under the key. YAML 1.2 forbids that, but Spring
 * Cloud Contract reads it, so each such bracket is moved one column to the right.
 */
function parseLeniently(text: string, file: string): SourceDocument[] {
  const lines = text.split('\n');
  const moved = new Set<number>();
  while (true) {
    try {
      return parseDocuments(lines.join('\n'), file);
    } catch (error) {
      const isTooFarLeft =
        error instanceof StubwrightError && /deficient indentation/.test(error.message);
      const index = isTooFarLeft ? (error.finding.line ?? 0) - 1 : -1;
      if (moved.has(index) || !/^ *[}\]]/.test(lines[index] ?? '')) throw error;
      moved.add(index);
      lines[index] = ` ${lines[index]}`;
    }
  }
}

/** An empty document, or one that only holds anchors. */
function isFiller(value: unknown): boolean {
  if (value === null || value === undefined) return true;
  return isObject(value) && Object.keys(value).every((key) => key.startsWith('x-'));
}
