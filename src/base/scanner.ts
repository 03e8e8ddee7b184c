const MOST_LEVELS = 100;

/** A position in the text of a small language, for recursive-descent parsers. */
export class Scanner {
  readonly text: string;
  at = 0;
  private depth = 0;

  constructor(text: string) {
    this.text = text;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.at);
  }

  eat(token: string): boolean {
    const found = this.sees(token);
    if (found) this.at += token.length;
    return found;
  }

  expect(token: string): void {
    if (!this.eat(token)) throw this.error(`"${token}" is missing`);
  }

  /** Consumes what `pattern`, which must have the sticky flag, matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at += found[0].length;
    return found;
  }

  nextCodePoint(): number {
    const codePoint = this.text.codePointAt(this.at);
    if (codePoint === undefined) throw this.error('more text is expected');
    this.at += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  /** Runs `read` one level deeper, and refuses nesting that could exhaust the stack. */
  nested<Result>(read: () => Result): Result {
    if (++this.depth > MOST_LEVELS) throw this.error(`nesting passes ${MOST_LEVELS} levels`);
    const result = read();
    this.depth--;
    return result;
  }

  error(reason: string): SyntaxError {
    return new SyntaxError(`${reason} ${this.done ? 'at the end' : `at character ${this.at + 1}`}`);
  }
}
