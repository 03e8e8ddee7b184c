import { isUtf8 } from 'node:buffer';
import { dirname, resolve } from 'node:path';
import { StubwrightError } from '../../base/error.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { readBytes, readText } from '../../base/text-file.ts';
import { staysInside } from '../stays-inside.ts';
import { dynamicForm } from './dynamic.ts';
import { type Field, report } from './field.ts';
import { readString } from './scalars.ts';

/** A file or bytes on one side of a value, as text. JSON for a whole body is read as that. */
export function withFileContent(field: Field): Field {
  const content = contentOf(field);
  if (content === undefined) return field;
  if (Buffer.isBuffer(content) && !isUtf8(content)) return { ...field, value: content };
  const text = content.toString();
  const mayBeJson = field.path.length === 2 && /^\s*[{[]/.test(text);
  return { ...field, value: (mayBeJson ? tryParseJson(text) : undefined) ?? text };
}

/** Undefined for a value that is neither a file nor bytes. A file that fails counts as empty. */
export function contentOf(field: Field): string | Buffer | undefined {
  if (field.value instanceof Uint8Array) return Buffer.from(field.value);
  const form = dynamicForm(field.value);
  if (form?.kind !== 'file') return undefined;
  return readDataFile({ ...field, value: form.path }, form.asBytes)?.content ?? '';
}

/** The file that `field` names, beside the contract. Text loses its last line end. */
export function readDataFile(
  field: Field,
  asBytes: boolean,
): { file: string; content: string | Buffer } | undefined {
  const name = readString(field);
  if (name === undefined) return undefined;
  const file = resolve(dirname(field.build.source.file), name.replaceAll('\\', '/'));
  const { archive } = field.build.source;
  if (archive !== undefined && !staysInside(archive, file)) {
    const message = `The file ${name} is outside the archive, so it is not read.`;
    const hint = 'The producer must pack the file beside the contract.';
    return report(field, { code: 'contract-outside-archive', message, hint });
  }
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
