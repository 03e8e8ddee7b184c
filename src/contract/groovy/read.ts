import { offsetLocator } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { readText } from '../../base/text-file.ts';
import type { WrittenDefinition } from '../definition/written.ts';
import { CLASSES } from './binding/classes.ts';
import { MadeContract } from './binding/contract.ts';
import { toDefinition } from './binding/definition.ts';
import { definitionOffsets } from './offsets.ts';
import { interpret } from './runtime/interpreter.ts';
import { Run } from './runtime/run.ts';
import { describe, type Value } from './runtime/values.ts';
import { ScriptError } from './script-error.ts';
import { parseScript } from './syntax/statements.ts';

/** The definitions that a Groovy script ends with. It is interpreted as data: nothing is run. */
export function readGroovyDefinitions(file: string, script = readText(file)): WrittenDefinition[] {
  const locate = offsetLocator(script, file);
  const run = new Run();
  try {
    const statements = parseScript(script);
    if (statements.length === 0) return [];
    const result = interpret(statements, CLASSES, run);
    const isList = Array.isArray(result);
    return (isList ? result : [result]).map((item, index) => {
      const contract = requireContract(item, run);
      const value = toDefinition(contract, run);
      const offsetOf = definitionOffsets(value, contract.at, script, run);
      const nameSuffix = isList && result.length > 1 ? `_${index}` : '';
      return { value, nameSuffix, locate: (path, part = 'value') => locate(offsetOf(path, part)) };
    });
  } catch (thrown) {
    // The regex engine's own stack ends at a single token of many megabytes.
    const error =
      thrown instanceof RangeError ? run.limit('meets a value that is too large') : thrown;
    if (!(error instanceof ScriptError)) throw error;
    throw new StubwrightError({ ...error.problem, ...locate(error.at) });
  }
}

function requireContract(value: Value, run: Run): MadeContract {
  if (value instanceof MadeContract) return value;
  const message = `The script ends with ${describe(value)} where a contract is expected.`;
  throw run.invalid(message, 'End it with Contract.make { … }, or with a list of those.');
}
