import { parseDocuments, type SourceDocument } from '../../base/document.ts';
import type { Location } from '../../base/finding.ts';
import { member, type Path } from '../../base/json.ts';
import { readText } from '../../base/text-file.ts';
import type { ContractInfo } from '../model.ts';
import { child, type DefinitionSource, type Field, isGiven, isMapping } from './field.ts';
import { BODY_KEYS, INPUT_KEYS } from './keys.ts';
import { withCommonKeys } from './message.ts';

/** Finds a path of the model, whichever of the equivalent forms the definition uses. */
export function createLocator(root: Field, source: DefinitionSource): ContractInfo['locate'] {
  const documents = new Map<string, SourceDocument | undefined>();

  const locateInBodyFile = (
    side: string,
    path: Path,
    part?: 'key' | 'value',
  ): Location | undefined => {
    const file = root.build.bodyFiles.get(side);
    if (file === undefined || path.length === 0) return undefined;
    if (!documents.has(file)) documents.set(file, tryReadDocument(file));
    return documents.get(file)?.locate(path, part);
  };

  return (path, part) => {
    const [side, key, ...rest] = path;
    if (typeof side !== 'string' || typeof key !== 'string') return source.locate(path, part);
    const inFile = key === 'body' ? locateInBodyFile(side, rest, part) : undefined;
    if (inFile) return inFile;
    if (side !== 'input')
      return source.locate(writtenPath(child(root, side), key, rest) ?? path, part);
    const [, common = key, ...below] =
      writtenPath(withCommonKeys(child(root, side)), key, rest) ?? path;
    return source.locate([side, member(INPUT_KEYS, String(common)) ?? common, ...below], part);
  };
}

function tryReadDocument(file: string): SourceDocument | undefined {
  try {
    return parseDocuments(readText(file), file)[0];
  } catch {
    // The key that names the file stands in for it.
    return undefined;
  }
}

function writtenPath(message: Field, key: string, rest: Path): Path | undefined {
  const matchers = child(message, 'matchers');
  const url = [child(message, 'urlPath'), child(message, 'url'), child(matchers, 'url')].find(
    isGiven,
  );
  if (key === 'url' || key === 'urlPath') return url?.path;
  if (key === 'body') {
    if (isGiven(child(message, key))) return undefined;
    return [
      ...[...BODY_KEYS, 'multipart'].map((name) => child(message, name)),
      child(matchers, key),
    ].find(isGiven)?.path;
  }
  if (!['headers', 'cookies', 'queryParameters'].includes(key)) return undefined;
  const [name, ...below] = rest;
  const fold = (text: unknown): unknown => (key === 'headers' ? String(text).toLowerCase() : text);
  const values = child(message, key);
  if (name === undefined && isGiven(values)) return undefined;
  const names = isMapping(values.value) ? Object.keys(values.value) : [];
  const written = names.find((other) => fold(other) === fold(name));
  if (written !== undefined) return [...values.path, written, ...below];
  const list = child(matchers, key);
  const listed = Array.isArray(list.value)
    ? list.value.map((_, at) => child(child(list, at), 'key'))
    : [];
  const matcher = listed.find(({ value }) => fold(value) === fold(name));
  const isInUrl =
    key === 'queryParameters' && typeof url?.value === 'string' && url.value.includes('?');
  return matcher?.path ?? (isInUrl ? url.path : undefined);
}
