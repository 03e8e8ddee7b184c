import { hash } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { LOCAL_METADATA_FILE, localRepositoryFolder, METADATA_FILE } from '../maven/layout.ts';
import { openRepository, type Repository } from '../maven/repository.ts';

const CHECKSUMS = ['sha1', 'md5'];
/** Some servers refuse these. Where another tool has left one, it must not go stale. */
const OPTIONAL_CHECKSUMS = ['sha256', 'sha512'];

/** A repository to publish to. Each write says whether it changed anything. */
export interface Destination {
  repository: Repository;
  /** Maven's own local repository, which has other metadata and no timestamps. */
  isLocal: boolean;
  metadataPath(folder: string): string;
  /** Brings a file and its checksums up to date. `present` is what the path holds now. */
  put(path: string, bytes: Buffer, present: Buffer | undefined): Promise<boolean>;
}

/** With no location, the local Maven repository. */
export function openDestination(location = localRepositoryFolder()): Destination {
  const repository = openRepository(location);
  const { folder } = repository;
  const isLocal = folder !== undefined && realPath(folder) === realPath(localRepositoryFolder());

  async function putChecksum(path: string, bytes: Buffer, algorithm: string): Promise<boolean> {
    const file = `${path}.${algorithm}`;
    const digest = hash(algorithm, bytes);
    const present = await repository.read(file);
    if (present?.toString().toLowerCase().includes(digest)) return false;
    if (!present && OPTIONAL_CHECKSUMS.includes(algorithm)) return false;
    await repository.write(file, Buffer.from(digest));
    return true;
  }

  return {
    repository,
    isLocal,
    metadataPath: (parent) => `${parent}/${isLocal ? LOCAL_METADATA_FILE : METADATA_FILE}`,
    async put(path, bytes, present) {
      const differs = !present?.equals(bytes);
      // The file goes first: repository managers refuse a checksum for a file that they lack.
      if (differs) await repository.write(path, bytes);
      // `mvn install` rewrites this file, and would leave its checksums stale.
      if (path.endsWith(LOCAL_METADATA_FILE)) return differs;
      const algorithms = present ? [...CHECKSUMS, ...OPTIONAL_CHECKSUMS] : CHECKSUMS;
      const mended: boolean[] = [];
      for (const algorithm of algorithms) mended.push(await putChecksum(path, bytes, algorithm));
      return differs || mended.includes(true);
    },
  };
}

function realPath(folder: string): string {
  return existsSync(folder) ? realpathSync(folder) : folder;
}
