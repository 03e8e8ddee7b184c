import { isObject, type Json } from './json.ts';

export const NO_BREAK_SPACE_HINT =
  'Replace each no-break space (U+00A0) with a plain one. Copying from a web page leaves them.';

const SLIPS: [sign: RegExp, hint: string][] = [
  [/^```/m, 'Remove the ``` lines, which belong to Markdown.'],
  [/^ *\u00a0|[:-]\u00a0/m, NO_BREAK_SPACE_HINT],
  [/^ *\t/m, 'Indent with spaces.'],
  [/(?:^ *|: )[“‘]/m, 'Replace the curly quotes with straight ones.'],
  [/^ *[\w-]+:[^\s:]+$/m, 'Put a space after the colon of each key.'],
];

/** The likely cause of a syntax error, where its line or the one before shows a common slip. */
export function slipHint(text: string, line: number): string | undefined {
  const lines = text.split('\n');
  const near = [lines[0], lines[line - 2], lines[line - 1]].join('\n');
  return SLIPS.find(([sign]) => sign.test(near))?.[1];
}

/** The first line that is indented with no-break spaces, which YAML takes as part of a key. */
export function falselyIndentedLine(text: string, values: Json[]): number | undefined {
  const key = /^ *\u00a0/m.test(text) ? findIndentedKey(values) : undefined;
  if (key === undefined) return undefined;
  const index = text.split('\n').findIndex((line) => line.replace(/^ */, '').startsWith(key));
  return index < 0 ? undefined : index + 1;
}

function findIndentedKey(value: Json): string | undefined {
  if (!isObject(value) && !Array.isArray(value)) return undefined;
  for (const [key, child] of Object.entries(value)) {
    const found = key.startsWith('\u00a0') ? key : findIndentedKey(child);
    if (found !== undefined) return found;
  }
  return undefined;
}
