import { isCredentialName, MASK } from '../base/credentials.ts';
import type { Finding } from '../base/finding.ts';
import { readText } from '../base/text-file.ts';

const LINES_BEFORE = 2;
const WIDTH = 100;

/** Gives the source lines of a finding with a caret under its column. Reads each file once. */
export function createCodeFramer(): (finding: Finding) => string[] {
  const linesByFile = new Map<string, string[]>();
  return ({ file, line, column }) => {
    if (file === undefined || line === undefined) return [];
    const lines = linesByFile.get(file) ?? readLines(file);
    linesByFile.set(file, lines);
    return line > lines.length ? [] : frame(lines, line, column);
  };
}

function frame(lines: string[], line: number, column: number | undefined): string[] {
  // A minified file is one long line: show the stretch around the column.
  const offset = (column ?? 1) - 1;
  const start = offset < WIDTH * 0.75 ? 0 : offset - WIDTH / 2;
  const gutterWidth = String(line).length;
  const rows: string[] = [];
  for (let number = Math.max(1, line - LINES_BEFORE); number <= line; number++) {
    const text = maskValues((lines[number - 1] ?? '').slice(start, start + WIDTH)).replaceAll(
      '\t',
      ' ',
    );
    const marker = number === line ? '>' : ' ';
    rows.push(`${marker} ${String(number).padStart(gutterWidth)} | ${text}`.trimEnd());
  }
  if (column !== undefined) {
    rows.push(`  ${' '.repeat(gutterWidth)} | ${' '.repeat(offset - start)}^`);
  }
  return rows;
}

/** A name with its separator, where a plain value follows. */
const NAME_BEFORE_VALUE = /([\w-]+)["']?\s*[:=,]\s*(?=[^\s{[])/g;

/** Hides the rest of a line from the first value that is likely a credential. */
function maskValues(line: string): string {
  for (const { 0: lead, 1: name = '', index } of line.matchAll(NAME_BEFORE_VALUE)) {
    if (isCredentialName(name)) return `${line.slice(0, index + lead.length)}${MASK}`;
  }
  return line;
}

function readLines(file: string): string[] {
  try {
    return readText(file).split('\n');
  } catch {
    // A spec from a URL or a git ref is not on disk. Its findings go without a frame.
    return [];
  }
}
