import { createRequire } from 'node:module';
import { extname, resolve } from 'node:path';
import { messageOf, StubwrightError } from './error.ts';
import { readText } from './text-file.ts';

/**
 * Runs a user's TypeScript or JavaScript module afresh, so that watching sees edits.
 * `stubwright` resolves to this package, whether or not the user's folder has it installed.
 */
export async function loadModule(file: string): Promise<Record<string, unknown>> {
  const source = readText(file);
  const filename = resolve(file);
  const { createJiti } = await import('jiti');
  const jiti = createJiti(filename, {
    moduleCache: false,
    interopDefault: false,
    virtualModules: { stubwright: await ownPackage() },
  });
  try {
    const options = { filename, async: true, forceTranspile: true };
    return (await jiti.evalModule(source, options)) as Record<string, unknown>;
  } catch (error) {
    const reason = messageOf(error).split('\n')[0]?.trim();
    throw new StubwrightError(
      {
        code: 'module-failed',
        message: `The module failed to load: ${reason}`,
        hint: 'Mend the error in this file, or in a file that it imports.',
        file,
        ...placeOf(error, filename),
      },
      { cause: error },
    );
  }
}

async function ownPackage(): Promise<unknown> {
  const entry = `../index${extname(import.meta.url)}`;
  if (entry.endsWith('.cjs')) return createRequire(import.meta.url)(entry);
  return import(new URL(entry, import.meta.url).href);
}

function placeOf(error: unknown, filename: string): { line?: number; column?: number } {
  const trace = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const position = /^(\d+):(\d+)/.exec(trace.split(`${filename}:`)[1] ?? '');
  return position ? { line: Number(position[1]), column: Number(position[2]) || 1 } : {};
}
