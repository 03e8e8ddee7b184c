import type { YAMLException } from 'js-yaml';
import { messageOf, StubwrightError } from './error.ts';
import type { Location } from './finding.ts';
import type { Json, Path } from './json.ts';
import { explainJsonError } from './json-error.ts';
import { jsonOffsets } from './json-positions.ts';
import { parseJson } from './json-text.ts';
import { parseYaml } from './yaml.ts';
import { offsetAt, type PositionNode, readPositions } from './yaml-positions.ts';
import { falselyIndentedLine, NO_BREAK_SPACE_HINT, slipHint } from './yaml-slips.ts';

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
  const json = readJson(text, file);
  if (json !== undefined) {
    const locateOffset = offsetLocator(text, file);
    const offsetOf = jsonOffsets(text);
    return [
      { file, value: json, locate: (path, part = 'value') => locateOffset(offsetOf(path, part)) },
    ];
  }
  let positions: PositionNode[] | undefined;
  const yaml = readYaml(text, file);
  const line = falselyIndentedLine(yaml.text, yaml.values);
  if (line !== undefined) {
    const reason = 'the line is indented with no-break spaces';
    throw syntaxError('YAML', reason, { file, line, column: 1 }, NO_BREAK_SPACE_HINT);
  }
  const locateInYaml = offsetLocator(yaml.text, file);
  return yaml.values.map((value, index) => ({
    file,
    value,
    locate(path, part = 'value') {
      positions ??= readPositions(yaml.text);
      const root = positions[index];
      return root ? locateInYaml(offsetAt(root, path, part)) : { file };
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
    return /^\s*[{[]/.test(text) ? parseJson(text) : undefined;
  } catch (error) {
    if (error instanceof RangeError) throw limitError(error.message, { file });
    // This may be YAML in flow style. In a JSON file, that reading would turn slips into strings.
    if (!/\.json$/i.test(file)) return undefined;
    const { offset, reason } = explainJsonError(text, error);
    throw syntaxError('JSON', reason, offsetLocator(text, file)(offset));
  }
}

const MOST_BRACKETS_MOVED = 200;

/**
 * Pasted JSON often ends with its bracket right under the key. YAML 1.2 forbids that, but Java's
 * readers take it, so each such bracket is moved one column to the right in the returned text.
 */
function readYaml(written: string, file: string): { values: Json[]; text: string } {
  let text = written;
  const moved = new Set<number>();
  for (;;) {
    try {
      return { values: parseYaml(text), text };
    } catch (error) {
      const { reason = messageOf(error), mark } = error as Partial<YAMLException>;
      const lines = text.split('\n');
      const index = mark && reason.includes('deficient indentation') ? mark.line : -1;
      const isBracket = /^ *[}\]]/.test(lines[index] ?? '');
      if (!isBracket || moved.has(index) || moved.size >= MOST_BRACKETS_MOVED) {
        throw yamlError(error, file, text);
      }
      moved.add(index);
      text = lines.with(index, ` ${lines[index]}`).join('\n');
    }
  }
}

function yamlError(error: unknown, file: string, text: string): StubwrightError {
  const { reason = messageOf(error), mark } = error as Partial<YAMLException>;
  const place = mark ? { file, line: mark.line + 1, column: mark.column + 1 } : { file };
  const pastLimit = error instanceof RangeError || /maxDepth|maxTotalMergeKeys/.test(reason);
  if (pastLimit) return limitError(reason, place);
  return syntaxError('YAML', reason, place, mark && slipHint(text, mark.line + 1));
}

function limitError(reason: string, place: Location): StubwrightError {
  const message = `The file is past a limit: ${reason}.`;
  const hint = 'Use less nesting and fewer aliases; in a spec, share parts with $ref.';
  return new StubwrightError({ code: 'limit-exceeded', message, hint, ...place });
}

function syntaxError(
  language: string,
  reason: string,
  place: Location,
  cause?: string,
): StubwrightError {
  const message = `Not valid ${language}: ${reason}.`;
  const suspects = language === 'JSON' ? 'commas' : 'indentation';
  const hint = cause ?? `Check the ${suspects}, quotes and brackets here and on the line before.`;
  return new StubwrightError({ code: 'syntax-error', message, hint, ...place });
}
