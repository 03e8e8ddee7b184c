import { messageOf, StubwrightError } from './error.ts';
import type { Location } from './finding.ts';
import type { Json, Path } from './json.ts';
import { jsonOffsets } from './json-positions.ts';
import { parseJson } from './json-text.ts';
import { parseYaml } from './yaml.ts';
import { offsetAt, type PositionNode, readPositions } from './yaml-positions.ts';

/** One YAML or JSON document. Positions cost a second parse, so they are read on first use. */
export interface SourceDocument {
  file: string;
  value: Json;
  /** Where the value at `path` (or its key) stands, or else its nearest ancestor. */
  locate(path: Path, part?: 'key' | 'value'): Location;
}

/** A value's place in a document: cheap to keep, and turned into a `Location` for a finding. */
export interface Origin {
  document: SourceDocument;
  path: Path;
}

export function locate(origin: Origin | undefined, ...below: Path): Location | undefined {
  return origin?.document.locate([...origin.path, ...below]);
}

/** Reads JSON, or every document of a YAML stream. Bad text throws a located error. */
export function parseDocuments(text: string, file: string): SourceDocument[] {
  const locateOffset = offsetLocator(text, file);
  const json = readJson(text, file);
  if (json !== undefined) {
    const offsetOf = jsonOffsets(text);
    return [
      { file, value: json, locate: (path, part = 'value') => locateOffset(offsetOf(path, part)) },
    ];
  }
  let positions: PositionNode[] | undefined;
  return readYaml(text, file).map((value, index) => ({
    file,
    value,
    locate(path, part = 'value') {
      positions ??= readPositions(text);
      const root = positions[index];
      return root ? locateOffset(offsetAt(root, path, part)) : { file };
    },
  }));
}

/** Turns offsets in `text` into lines and columns. */
export function offsetLocator(text: string, file: string): (offset: number) => Location {
  let lineStarts: number[] | undefined;
  return (offset) => {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
    let low = 0;
    let high = lineStarts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: low + 1, column: Math.max(offset - (lineStarts[low] ?? 0), 0) + 1 };
  };
}

function readJson(text: string, file: string): Json | undefined {
  try {
    if (/^\s*[{[]/.test(text)) return parseJson(text);
  } catch (error) {
    // Not JSON, but it may be YAML in flow style, and the YAML reader has the better messages.
    if (error instanceof RangeError) throw syntaxError(error, file);
  }
  return undefined;
}

function readYaml(text: string, file: string): Json[] {
  try {
    return parseYaml(text);
  } catch (error) {
    throw syntaxError(error, file);
  }
}

function syntaxError(error: unknown, file: string): StubwrightError {
  const { reason = messageOf(error), mark } = error as {
    reason?: string;
    mark?: { line: number; column: number };
  };
  const place = mark ? { file, line: mark.line + 1, column: mark.column + 1 } : { file };
  if (error instanceof RangeError || /maxDepth|maxTotalMergeKeys/.test(reason)) {
    const message = `The file is past a limit: ${reason}.`;
    const hint = 'Use less nesting and fewer aliases; in a spec, share parts with $ref.';
    return new StubwrightError({ code: 'limit-exceeded', message, hint, ...place });
  }
  const message = `Not valid ${/\.json$/i.test(file) ? 'JSON' : 'YAML'}: ${reason}.`;
  const hint = 'Check the indentation, quotes and brackets here and on the line before.';
  return new StubwrightError({ code: 'syntax-error', message, hint, ...place });
}
