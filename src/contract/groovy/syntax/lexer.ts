import { type JsonNumber, numberFromText } from '../../../base/json.ts';
import { Scanner } from '../../../base/scanner.ts';
import { ScriptError } from '../script-error.ts';

export const NAME = '[\\p{L}_$][\\p{L}\\p{N}_$]*';
export const WORD: RegExp = new RegExp(NAME, 'uy');

const SPACE = /[ \t\f]+|\\\n|\/\/[^\n]*/y;
const RADIX_NUMBER = /0(?:[xX]([\da-fA-F_]+)|[bB]([01_]+)|([0-7_]+)(?![\d.]))[lLiIgG]?/y;
const NUMBER = /(\d[\d_]*(?:\.\d[\d_]*)?|\.\d+)([eE][+-]?\d{1,3})?([lLiIgGdDfF]?)/y;

/**
 * Gives tokens as the parser asks for them: whether `/` divides or starts a string, and whether a
 * line break ends a statement, depends on where the parser stands.
 */
export class Lexer extends Scanner {
  /** In parentheses and square brackets, a line break is only space. */
  private joinsLines = false;

  /** Skips space and comments, up to the end of the statement's line. */
  skipSpace(acrossLines = this.joinsLines): void {
    for (;;) {
      const next = this.text[this.at];
      if (next === ' ' || next === '\t' || (acrossLines && next === '\n')) this.at++;
      else if (next === '/' && this.sees('/*')) this.skipComment();
      else if (!this.match(SPACE)) return;
    }
  }

  private skipComment(): void {
    const end = this.text.indexOf('*/', this.at + 2);
    if (end < 0) throw this.error('this comment has no end');
    this.at = end + 2;
  }

  /** Consumes the token if it is next, and else nothing. A regex must be sticky. */
  take(token: string | RegExp, acrossLines = this.joinsLines): string | undefined {
    const start = this.at;
    this.skipSpace(acrossLines);
    if (typeof token === 'string' && this.eat(token)) return token;
    const found = typeof token === 'string' ? undefined : this.match(token)?.[0];
    if (found === undefined) this.at = start;
    return found;
  }

  peek(token: string | RegExp, acrossLines = this.joinsLines): boolean {
    const start = this.at;
    const found = this.take(token, acrossLines);
    this.at = start;
    return found !== undefined;
  }

  require(token: string | RegExp, what = `"${token}"`): string {
    this.skipSpace(true);
    const found = this.take(token);
    if (found === undefined) throw this.unexpected(what);
    return found;
  }

  /** Reads what stands between the bracket just taken and `closer`. */
  enclosed<Result>(closer: ')' | ']' | '}', read: () => Result): Result {
    const { joinsLines } = this;
    const opener = this.at - 1;
    this.joinsLines = closer !== '}';
    const result = this.nested(read);
    this.skipSpace(true);
    if (this.done) throw this.error(`this "${this.text[opener]}" is never closed`, opener);
    this.require(closer);
    this.joinsLines = joinsLines;
    return result;
  }

  /** The number that is next, with the digits that it is written with. */
  number(): JsonNumber | undefined {
    const radix = this.match(RADIX_NUMBER);
    if (radix) {
      const [, hex, binary, octal] = radix;
      const prefix = octal ? '0o0' : `${radix[0].slice(0, 2)}0`;
      const digits = (hex ?? binary ?? octal ?? '').replaceAll('_', '');
      if (digits.length > 1000) throw this.error('this number is too long', radix.index);
      return numberFromText(String(BigInt(prefix + digits)));
    }
    const [, written, exponent = '', suffix = ''] = this.match(NUMBER) ?? [];
    if (written === undefined) return undefined;
    const digits = written
      .replaceAll('_', '')
      .replace(/^0+(?=\d)/, '')
      .replace(/^\./, '0.');
    const needsFraction = /[df]/i.test(suffix) && !digits.includes('.') && exponent === '';
    return numberFromText(digits + (needsFraction ? '.0' : exponent));
  }

  unexpected(wanted: string): ScriptError {
    const found = /^(?:\w+|.)/su.exec(this.text.slice(this.at, this.at + 40))?.[0];
    const shown = found === undefined ? 'the end of the file' : JSON.stringify(found);
    return this.error(`expected ${wanted}, but found ${shown}`);
  }

  override error(reason: string, at = this.at): ScriptError {
    const message = `The Groovy cannot be read: ${reason}.`;
    const hint = 'Check the brackets, quotes and commas here and just above.';
    return new ScriptError({ code: 'groovy-syntax', message, hint }, at);
  }
}
