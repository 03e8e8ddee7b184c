import { dirname, resolve } from 'node:path';
import { StubwrightError } from '../../base/error.ts';
import { readBytes, readText } from '../../base/text-file.ts';
import { type Field, report } from './field.ts';
import { readString } from './scalars.ts';

/** The file that `field` names, beside the contract. Text loses its last line end. */
export function readDataFile(
  field: Field,
  asBytes: boolean,
): { file: string; content: string | Buffer } | undefined {
  const name = readString(field);
  if (name === undefined) return undefined;
  const file = resolve(dirname(field.build.source.file), name.replaceAll('\\', '/'));
  field.build.dataFiles.push(file);
  try {
    return { file, content: asBytes ? readBytes(file) : readText(file).replace(/\n$/, '') };
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const { code, message } = error.finding;
    const hint =
      code === 'file-encoding'
        ? `Save ${name} as UTF-8, or use bodyFromFileAsBytes.`
        : "Check the file; its path starts at the contract's folder.";
    return report(field, { code, message, hint });
  }
}
