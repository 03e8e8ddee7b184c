type ScriptErrorCode = 'groovy-syntax' | 'groovy-unsupported' | 'groovy-invalid' | 'limit-exceeded';

interface ScriptProblem {
  code: ScriptErrorCode;
  message: string;
  hint: string;
}

/** A fault at an offset of the script. The reader gives it a file, a line and a column. */
export class ScriptError extends SyntaxError {
  readonly problem: ScriptProblem;
  readonly at: number;

  constructor(problem: ScriptProblem, at: number) {
    super(problem.message);
    this.problem = problem;
    this.at = at;
  }
}

const WAY_OUT = 'Write the value itself in the contract, or rewrite it as a .contract.ts file.';

export function outsideSubset(what: string, at: number, hint = WAY_OUT): ScriptError {
  const message = `${what} is outside the Groovy that can be read without a JVM.`;
  return new ScriptError({ code: 'groovy-unsupported', message, hint }, at);
}
