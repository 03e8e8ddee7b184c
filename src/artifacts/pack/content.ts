import type { Finding } from '../../base/finding.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type { Contract } from '../../contract/model.ts';
import type { Documents } from '../../spec/source/documents.ts';
import type { StubSet } from '../../stubs/create.ts';
import type { StubId } from '../id.ts';
import { bundleSpec } from './bundle.ts';
import { contractFiles } from './contracts.ts';
import { coordinatesOf } from './coordinates.ts';
import { MANIFEST_FILE, writeManifest } from './format.ts';
import type { ArchiveFiles } from './jar.ts';
import { mappingFiles } from './mappings.ts';

export interface PackInput {
  stubs: StubSet;
  contracts: Contract[];
  specs: Documents[];
}

export interface ArchiveContent {
  files: ArchiveFiles;
  mappings: number;
  /** Where the archive says less than its sources. */
  findings: Finding[];
}

/** What a jar or an npm package holds, in Spring Cloud Contract's layout. */
export function archiveContent(id: StubId, input: PackInput): ArchiveContent {
  const root = `META-INF/${id.group}/${id.artifact}/${id.version}`;
  const files: ArchiveFiles = new Map();
  const mappings = mappingFiles(input.stubs, input.contracts);
  for (const [path, bytes] of mappings) files.set(`${root}/mappings/${path}`, bytes);
  const { files: contracts, findings } = contractFiles(input.contracts);
  for (const [path, bytes] of contracts) files.set(`${root}/contracts/${path}`, bytes);

  const specs = input.specs.map((documents, index) => {
    // Spring Cloud Contract would try a .json file as a mapping, and a .yaml file as a contract.
    const path = `specs/${index + 1}.openapi`;
    const bundled = bundleSpec(documents, (finding) => findings.push(finding));
    files.set(`${root}/${path}`, Buffer.from(`${stringifyJson(bundled, 2)}\n`));
    return path;
  });
  const manifest = writeManifest({ id: coordinatesOf(id), specs });
  files.set(`${root}/${MANIFEST_FILE}`, Buffer.from(manifest));
  return { files, mappings: mappings.size, findings };
}
