import type { Finding } from '../../base/finding.ts';
import { loadContracts } from '../../contract/load.ts';
import type { Contract } from '../../contract/model.ts';
import { contractsOf } from '../consumer-contracts.ts';
import { findContents } from './contents.ts';

export interface ArtifactContracts {
  contracts: Contract[];
  findings: Finding[];
}

/** Reads an artifact's contracts as data. With no `contracts` folder, `orAll` reads the whole of it. */
export async function readArtifactContracts(
  archive: string,
  consumers: string[],
  orAll: boolean,
): Promise<ArtifactContracts> {
  const { contractFolders } = findContents(archive);
  if (contractFolders.length === 0 && orAll) contractFolders.push(archive);
  const read: ArtifactContracts = { contracts: [], findings: [] };
  for (const folder of contractFolders) {
    const { contracts, messages, findings } = await loadContracts(folder, { archive });
    read.contracts.push(...contractsOf(consumers, [...contracts, ...messages]));
    read.findings.push(...findings);
  }
  return read;
}
