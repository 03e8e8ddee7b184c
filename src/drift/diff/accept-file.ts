import { existsSync } from 'node:fs';
import { parseDocuments, type SourceDocument } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import type { Location } from '../../base/finding.ts';
import { isObject, isTextList, type Json, type JsonObject, type Path } from '../../base/json.ts';
import { suggest } from '../../base/suggest.ts';
import { readText } from '../../base/text-file.ts';
import { RULES } from './rules.ts';

const DEFAULT_ACCEPT_FILE = 'stubwright.accept.yaml';
export const ACCEPT_VERSION = 1;

export interface AcceptEntry {
  code: string;
  change: string;
  /** Without them, the change is accepted wherever it is found. */
  operations?: string[];
  reason: string;
  location: Location;
}

/** Undefined where there is no file, or an empty one. A file that the user named must exist. */
export function readAcceptFile(named: string | undefined): AcceptEntry[] | undefined {
  if (named === undefined && !existsSync(DEFAULT_ACCEPT_FILE)) return undefined;
  const file = named ?? DEFAULT_ACCEPT_FILE;
  const documents = parseDocuments(readText(file), file).filter(({ value }) => value !== null);
  const [document, surplus] = documents;
  if (!document) return undefined;
  if (surplus) throw invalid(surplus, [], 'An accept file holds one document.');
  const { version, accept } = readObject(document, document.value, [], ['version', 'accept']);
  if (version !== ACCEPT_VERSION) {
    const hint = 'A later version needs a later Stubwright.';
    throw invalid(document, ['version'], `The file needs "version: ${ACCEPT_VERSION}".`, hint);
  }
  const entries = accept ?? [];
  if (!Array.isArray(entries)) throw invalid(document, ['accept'], '"accept" must be a list.');
  return entries.map((entry, index) => readEntry(document, entry, ['accept', index]));
}

function readEntry(document: SourceDocument, value: Json, path: Path): AcceptEntry {
  const entry = readObject(document, value, path, ['code', 'change', 'operations', 'reason']);
  const text = (key: string, hint?: string): string => {
    const written = entry[key];
    if (typeof written === 'string' && written.trim() !== '') return written.trim();
    throw invalid(document, [...path, key], `The entry needs a "${key}", as text.`, hint);
  };
  const code = text('code');
  if (!Object.hasOwn(RULES, code)) {
    const hint = suggest(code, Object.keys(RULES));
    throw invalid(document, [...path, 'code'], `"${code}" is not a code of diff.`, hint);
  }
  const { operations } = entry;
  if (operations !== undefined && !isTextList(operations)) {
    const message = '"operations" must be a list, such as [GET /pets].';
    throw invalid(document, [...path, 'operations'], message);
  }
  const change = text('change');
  const reason = text('reason', 'Say why the break is intended, and who has agreed to it.');
  return { code, change, operations, reason, location: document.locate(path) };
}

function readObject(document: SourceDocument, value: Json, path: Path, keys: string[]): JsonObject {
  if (!isObject(value)) throw invalid(document, path, `Expected the keys ${keys.join(', ')}.`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown === undefined) return value;
  throw invalid(document, [...path, unknown], `Unknown key "${unknown}".`, suggest(unknown, keys));
}

function invalid(
  document: SourceDocument,
  path: Path,
  message: string,
  hint = 'diff --print-accept prints entries in the right form.',
): StubwrightError {
  return new StubwrightError({ code: 'accept-invalid', message, hint, ...document.locate(path) });
}
