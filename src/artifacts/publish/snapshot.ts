import type { StubId } from '../id.ts';
import { jarPath, pomPath, versionFolder } from '../maven/layout.ts';
import {
  readSnapshotMetadata,
  type SnapshotFile,
  type SnapshotMetadata,
  writeSnapshotMetadata,
} from '../maven/metadata.ts';
import { ensurePom, stubsPom } from './pom.ts';
import { compactTime, type Published, type Upload } from './upload.ts';

type FileKind = Pick<SnapshotFile, 'classifier' | 'extension'>;

const POM: FileKind = { classifier: '', extension: 'pom' };
const MAIN_JAR: FileKind = { classifier: '', extension: 'jar' };

/** The metadata of a snapshot's folder, as the repository has it. */
interface Listing {
  path: string;
  bytes?: Buffer;
  metadata: SnapshotMetadata;
}

/** As `mvn install` does: one file, replaced each time. */
export async function installSnapshot(upload: Upload): Promise<Published> {
  const { destination, id, jar } = upload;
  const listing = await readListing(upload);
  const path = jarPath(id);
  const present = await destination.repository.read(path);
  const changes = [await destination.put(path, jar, present), await ensurePom(destination, id)];
  // Maven takes the snapshot with the latest time, so this is written for the same bytes too.
  await listBuild(upload, listing, id.version, { localCopy: true });
  return { path, changed: changes.includes(true) || !listing.bytes };
}

/** As `mvn deploy` does: each build has files of its own, and the metadata names the newest. */
export async function deploySnapshot(upload: Upload): Promise<Published> {
  const { destination, id, jar, now } = upload;
  const { repository } = destination;
  const listing = await readListing(upload);
  const { bytes, metadata } = listing;
  const current = findFile(metadata, stubsJar(id));
  if (bytes && current && (await repository.read(jarPath(id, current.value)))?.equals(jar)) {
    const changed = await destination.put(listing.path, bytes, bytes);
    return { path: jarPath(id, current.value), changed };
  }

  if (metadata.files.length === 0) metadata.files = await unlistedFiles(upload, metadata);
  const timestamp = compactTime(now).replace(/^\d{8}/, '$&.');
  const build = { timestamp, buildNumber: (metadata.buildNumber ?? 0) + 1 };
  const value = fileVersion(id, build);
  // Each build needs a POM. Copying the last one keeps the producer's own in force.
  const pom = await repository.read(pomPath(id, findFile(metadata, POM)?.value));
  await destination.put(jarPath(id, value), jar, undefined);
  await destination.put(pomPath(id, value), pom ?? stubsPom(id), undefined);
  await listBuild(upload, listing, value, build);
  return { path: jarPath(id, value), changed: true };
}

async function readListing({ destination, id }: Upload): Promise<Listing> {
  const { repository } = destination;
  const path = destination.metadataPath(versionFolder(id));
  const bytes = await repository.read(path);
  if (!bytes) return { path, metadata: { files: [] } };
  return { path, bytes, metadata: readSnapshotMetadata(bytes, `${repository.location}/${path}`) };
}

/** The entries of other classifiers stay, and go on naming their own builds. */
async function listBuild(
  { destination, id, now }: Upload,
  { path, bytes, metadata }: Listing,
  value: string,
  build: Omit<SnapshotMetadata, 'files'>,
): Promise<void> {
  const updated = compactTime(now);
  const own = [stubsJar(id), POM].map((kind) => ({ ...kind, value, updated }));
  const others = metadata.files.filter((file) => !own.some((kind) => isOfKind(file, kind)));
  const merged = { ...build, lastUpdated: updated, files: [...others, ...own] };
  await destination.put(path, writeSnapshotMetadata(id, merged), bytes);
}

/** Older tools list no files, and a new timestamp would hide theirs. */
async function unlistedFiles(
  { destination, id }: Upload,
  metadata: SnapshotMetadata,
): Promise<SnapshotFile[]> {
  const value = fileVersion(id, metadata);
  const mainJar = await destination.repository.read(jarPath({ ...id, classifier: '' }, value));
  const kinds = mainJar ? [POM, MAIN_JAR] : [POM];
  return kinds.map((kind) => ({ ...kind, value, updated: metadata.lastUpdated }));
}

function fileVersion(id: StubId, { timestamp, buildNumber }: Partial<SnapshotMetadata>): string {
  if (timestamp === undefined) return id.version;
  return id.version.replace(/SNAPSHOT$/, `${timestamp}-${buildNumber}`);
}

function stubsJar({ classifier }: StubId): FileKind {
  return { classifier, extension: 'jar' };
}

function findFile({ files }: SnapshotMetadata, kind: FileKind): SnapshotFile | undefined {
  return files.find((file) => isOfKind(file, kind));
}

function isOfKind(file: FileKind, kind: FileKind): boolean {
  return file.classifier === kind.classifier && file.extension === kind.extension;
}
