import { StubwrightError } from '../base/error.ts';
import type { Json } from '../base/json.ts';
import { tryParseJson } from '../base/json-text.ts';

/** A call of a function of the setup module. `{ it: true }` stands for the value under test. */
export interface Command {
  name: string;
  args: (Json | { it: true })[];
}

const CALL = /^(?:this\.)?([\p{L}_$][\p{L}\d_$]*)\s*(?:\((.*)\))?\s*;?$/su;
const ARGUMENT = /\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s,]+)\s*(?:,(?=\s*\S)|$)/sy;
const TYPED_NUMBER = /^(-?\d+(?:\.\d+)?)[lfd]$/i;

/** Reads `name(args)`, with `$it` and literals as arguments. Throws on any other code. */
export function parseCommand(code: string): Command {
  const [, name, list = ''] = CALL.exec(code.trim()) ?? [];
  const args = readArguments(list.trim());
  if (name !== undefined && args) return { name, args };
  throw new StubwrightError({
    code: 'contract-invalid-command',
    message: `A producer test cannot run ${code.trim()}, which is not one call with plain arguments.`,
    hint: 'Write a named function in the setup module, and call it: assertIsRecent($it, 60).',
  });
}

function readArguments(list: string): Command['args'] | undefined {
  const args: Command['args'] = [];
  const scanner = new RegExp(ARGUMENT);
  while (scanner.lastIndex < list.length) {
    const written = scanner.exec(list)?.[1];
    const value = written === undefined ? undefined : readArgument(written);
    if (value === undefined) return undefined;
    args.push(value);
  }
  return args;
}

function readArgument(written: string): Command['args'][number] | undefined {
  if (written === '$it') return { it: true };
  if (/^[[{]/.test(written)) return undefined;
  if (!/^(["']).*\1$/s.test(written)) return tryParseJson(written.replace(TYPED_NUMBER, '$1'));
  const inner = written.slice(1, -1).replace(/\\.|"/gs, (sign) => {
    if (sign === '"') return '\\"';
    return sign === "\\'" || sign === '\\$' ? sign.slice(1) : sign;
  });
  return tryParseJson(`"${inner}"`);
}
