import { createHash } from 'node:crypto';
import { basename, join, posix } from 'node:path';
import { locate, type Origin } from '../base/document.ts';
import { StubwrightError } from '../base/error.ts';
import type { Finding, Location } from '../base/finding.ts';
import { isObject } from '../base/json.ts';
import {
  type FolderListing,
  fileInside,
  listFolder,
  nearestBodyFolder,
  readInside,
} from './folder/files.ts';
import { looksLikeMapping, readMappingFile, type WrittenMapping } from './folder/mapping-file.ts';
import { standIn } from './folder/stand-in.ts';
import { type StubMapping, TEMPLATING } from './model.ts';
import type { FileReader } from './response.ts';
import { unusable, validateMapping, withDefaults } from './validate.ts';

export interface StubFolder {
  /** Ready to serve; the later wins a tie. Holds a stub that answers 501 for each unsupported one. */
  mappings: StubMapping[];
  readFile: FileReader;
  findings: Finding[];
  /** The mappings that the built-in server cannot serve, as they were written. */
  unsupported: StubMapping[];
  /** Those of `findings` that say why. */
  unsupportedFindings: Finding[];
  /** Where the mapping with this id is written. */
  sourceOf(id: string): Location | undefined;
}

export interface StubFolderOptions {
  /** Chooses among the mapping files. The path has forward slashes. */
  keep?(relativePath: string): boolean;
}

/** Reads a WireMock root or an unpacked stubs jar. Throws only where the folder is unreadable. */
export function readStubFolder(folder: string, options: StubFolderOptions = {}): StubFolder {
  const listing = listFolder(folder);
  const base = sharedBodyFolder(listing) ?? '.';
  const origins = new Map<string, Origin>();
  const stubs: StubFolder = {
    mappings: [],
    readFile: (name) => readInside(listing.root, posix.join(base, name)),
    findings: listing.findings,
    unsupported: [],
    unsupportedFindings: [],
    sourceOf: (id) => locate(origins.get(id)),
  };
  const isMappingPath = (path: string): boolean =>
    basename(listing.root) === 'mappings' || isUnder('mappings', path);
  const hasMappingsFolder = listing.jsonFiles.some(isMappingPath);
  for (const path of listing.jsonFiles) {
    const isExpected = isMappingPath(path);
    if (!isExpected && hasMappingsFolder && isUnder('contracts', path)) continue;
    if (options.keep && !options.keep(path)) continue;
    for (const written of mappingsIn(join(folder, path), isExpected, stubs.findings)) {
      addMapping(stubs, written, { listing, path, origins });
    }
  }
  return stubs;
}

function isUnder(folderName: string, path: string): boolean {
  return `/${path}`.includes(`/${folderName}/`);
}

/** A root's own and only `__files`. Otherwise each body file is named by its whole path. */
function sharedBodyFolder({ bodyFolders }: FolderListing): string | undefined {
  return bodyFolders.length === 1 && bodyFolders[0] === '__files' ? '__files' : undefined;
}

function mappingsIn(file: string, isExpected: boolean, findings: Finding[]): WrittenMapping[] {
  try {
    return readMappingFile(file).filter(({ value }) => isExpected || looksLikeMapping(value));
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    if (isExpected) findings.push(error.finding);
    return [];
  }
}

interface Source {
  listing: FolderListing;
  path: string;
  /** By the ids given out so far. */
  origins: Map<string, Origin>;
}

function addMapping(stubs: StubFolder, { value, origin }: WrittenMapping, source: Source): void {
  const problems = validateMapping(value);
  if (!isObject(value)) {
    stubs.findings.push(...problems.map((problem) => ({ ...problem, ...locate(origin) })));
    return;
  }
  // Copied files often share an id, and each of them is meant to answer.
  const given = value.id ?? value.uuid;
  const isUsable = typeof given === 'string' && !source.origins.has(given);
  const id = isUsable ? given : derivedId([source.path, ...origin.path].join('/'));
  source.origins.set(id, origin);
  const mapping = withDefaults(value, id);
  const served = problems.length > 0 ? undefined : withBodyFile(mapping, source);
  if (served) problems.push(...bodyTemplateProblems(served, stubs.readFile));
  if (served && problems.length === 0) {
    stubs.mappings.push(served);
    return;
  }
  const place = problems.length > 0 ? locate(origin) : locate(origin, 'response', 'bodyFileName');
  if (problems.length === 0) problems.push(missingBodyFile(mapping));
  const findings = problems.map((problem) => ({ ...problem, ...place }));
  stubs.findings.push(...findings);
  stubs.unsupportedFindings.push(...findings);
  stubs.unsupported.push(mapping);
  const reason = problems.map(({ message }) => message).join(' ');
  stubs.mappings.push(standIn(mapping, `${source.path}:${place?.line}: ${reason}`));
}

/** Points the mapping at its nearest `__files`. Undefined where its body file is not there. */
function withBodyFile(mapping: StubMapping, { listing, path }: Source): StubMapping | undefined {
  const name = mapping.response.bodyFileName;
  if (name == null) return mapping;
  const bodyFolder = nearestBodyFolder(path, listing.bodyFolders);
  if (bodyFolder === undefined || typeof name !== 'string') return undefined;
  const wholePath = `${bodyFolder}/${name}`;
  if (!name.includes('{{') && !fileInside(listing.root, wholePath)) return undefined;
  if (sharedBodyFolder(listing)) return mapping;
  return { ...mapping, response: { ...mapping.response, bodyFileName: wholePath } };
}

/** A body file may be a template, and so call a helper that we lack. */
function bodyTemplateProblems(mapping: StubMapping, readFile: FileReader): Finding[] {
  const { bodyFileName, ...response } = mapping.response;
  const isTemplate =
    response.transformers?.includes(TEMPLATING) &&
    !response.transformerParameters?.disableBodyFileTemplating;
  if (!isTemplate || bodyFileName == null || bodyFileName.includes('{{')) return [];
  const body = readFile(bodyFileName)?.toString();
  return validateMapping({ ...mapping, response: { ...response, body } });
}

function missingBodyFile({ response }: StubMapping): Finding {
  return {
    ...unusable(`There is no body file ${JSON.stringify(response.bodyFileName)} in __files.`),
    hint: 'Put the file itself, not a link out of the folder, in a __files beside mappings.',
  };
}

/** The same on every run, in the form of a UUID. */
function derivedId(seed: string): string {
  const hex = createHash('sha256').update(seed).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}
