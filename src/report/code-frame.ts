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
    const text = visibleText(lines, number - 1, start).replaceAll('\t', ' ');
    const marker = number === line ? '>' : ' ';
    rows.push(`${marker} ${String(number).padStart(gutterWidth)} | ${text}`.trimEnd());
  }
  if (column !== undefined) {
    rows.push(`  ${' '.repeat(gutterWidth)} | ${' '.repeat(offset - start)}^`);
  }
  return rows;
}

/** A name with its separator, where a plain value or a list of them follows. */
const NAME_BEFORE_VALUE = /(?<![\w-])([\w-]+)\\?["']?\s*[:=,]\s*(?:\[\s*)?(?=[^\s{[])/g;
/** Credentials that show by their form: after an HTTP scheme, or as the user of a URL. */
const BEFORE_BARE_CREDENTIAL = /\b(?:Bearer|Basic) (?=[\w+/.~-]*[\d=_.A-Z-])|:\/\/(?=[^\s/@]+@)/;
/** A name with its schema on the same line, up to a value that the schema gives. */
const NAME_BEFORE_EXAMPLE =
  /(?<![\w-])([\w-]+)["']?\s*:\s*\{[^{}]*?\b(?:examples?|default|const)["']?\s*:\s*/g;
const EXAMPLE_KEY = /^(?:examples?|default|const)$/;
const KEY = /^[\s-]*["']?([\w$-]+)["']?:(?:\s|$)/;
/** How far to the left of the shown stretch, or above it, a value's name is looked for. */
const LOOK_BACK = { characters: 4000, lines: 100 };

/** A stretch of a line, hidden from the first value that is likely a credential. */
function visibleText(lines: string[], index: number, start: number): string {
  const line = lines[index] ?? '';
  const shown = line.slice(start, start + WIDTH);
  if (continuesCredential(lines, index)) return shown.replace(/\S.*/, MASK);
  if (isSecretByParent(lines, index)) return shown.replace(/: .*/, `: ${MASK}`);
  const from = Math.max(0, start - LOOK_BACK.characters);
  const text = line.slice(from, start + WIDTH);
  const offset = start - from;
  // A value that began to the left still counts, unless its quotes have closed.
  const secrets = credentialStarts(text).filter(
    (at) => at >= offset || !/["']/.test(text.slice(at + 1, offset)),
  );
  if (secrets.length === 0) return shown;
  return `${shown.slice(0, Math.max(0, Math.min(...secrets) - offset))}${MASK}`;
}

function credentialStarts(text: string): number[] {
  const pairs = [...text.matchAll(NAME_BEFORE_VALUE), ...text.matchAll(NAME_BEFORE_EXAMPLE)];
  // A matcher's `key:` holds the name of a header or parameter. In a URL, `key=` is an API key.
  const named = pairs.filter(
    ([lead, name = '']) => isCredentialName(name) && !/^key"?:/.test(lead),
  );
  const bare = BEFORE_BARE_CREDENTIAL.exec(text);
  return [...named, ...(bare ? [bare] : [])].map(({ 0: lead, index }) => index + lead.length);
}

/** Whether a line is block text or a list item below a credential's name. */
function continuesCredential(lines: string[], index: number): boolean {
  if (KEY.test(lines[index] ?? '')) return false;
  const indent = (lines[index] ?? '').search(/[^\s-]/);
  const above = lines.slice(Math.max(0, index - LOOK_BACK.lines), index);
  const owner = above.findLast((line) => KEY.test(line)) ?? '';
  return owner.search(/[^\s-]/) < indent && isCredentialName(KEY.exec(owner)?.[1] ?? '');
}

/** Any cookie may be a session, whatever its name, and a credential's example may be real. */
function isSecretByParent(lines: string[], index: number): boolean {
  const indent = (lines[index] ?? '').search(/\S/);
  const above = lines.slice(Math.max(0, index - LOOK_BACK.lines), index);
  const parent = above.findLast((line) => KEY.test(line) && line.search(/\S/) < indent);
  const parentName = KEY.exec(parent ?? '')?.[1] ?? '';
  const isExample = EXAMPLE_KEY.test(KEY.exec(lines[index] ?? '')?.[1] ?? '');
  return parentName === 'cookies' || (isExample && isCredentialName(parentName));
}

function readLines(file: string): string[] {
  try {
    return readText(file).split('\n');
  } catch {
    // A spec from a URL or a git ref is not on disk. Its findings go without a frame.
    return [];
  }
}
