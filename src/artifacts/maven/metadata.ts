import type { Element } from '@xmldom/xmldom';
import { StubwrightError } from '../../base/error.ts';
import { ownText } from '../../base/xml.ts';
import { escapeXml } from '../../base/xml-escape.ts';
import type { StubId } from '../id.ts';
import { matchingVersions } from './version.ts';
import { childText, elementsAt, readMavenXml } from './xml.ts';

/** The `maven-metadata.xml` of an artifact's folder. */
export interface ArtifactMetadata {
  versions: string[];
  /** `yyyyMMddHHmmss` in UTC. */
  lastUpdated?: string;
}

/** The `maven-metadata.xml` of a snapshot's folder. */
export interface SnapshotMetadata {
  /** `yyyyMMdd.HHmmss` in UTC, of the newest build. A local install has none. */
  timestamp?: string;
  buildNumber?: number;
  localCopy?: boolean;
  lastUpdated?: string;
  files: SnapshotFile[];
}

export interface SnapshotFile {
  /** Empty for none. */
  classifier: string;
  extension: string;
  /** The version in the file's name, such as `1.0-20260102.030405-6`. */
  value: string;
  updated?: string;
}

type Tag = [name: string, content: string | Tag[] | undefined];

/** `file` names the metadata in an error. */
export function readArtifactMetadata(bytes: Buffer, file: string): ArtifactMetadata {
  const root = readRoot(bytes, file);
  return {
    versions: elementsAt(root, 'versioning', 'versions', 'version').map(ownText),
    lastUpdated: childText(root, 'versioning', 'lastUpdated'),
  };
}

export function readSnapshotMetadata(bytes: Buffer, file: string): SnapshotMetadata {
  const root = readRoot(bytes, file);
  const snapshot = (name: string): string | undefined =>
    childText(root, 'versioning', 'snapshot', name);
  return {
    timestamp: snapshot('timestamp'),
    buildNumber: Number(snapshot('buildNumber')) || undefined,
    localCopy: snapshot('localCopy') === 'true',
    lastUpdated: childText(root, 'versioning', 'lastUpdated'),
    files: elementsAt(root, 'versioning', 'snapshotVersions', 'snapshotVersion').map((entry) => ({
      classifier: childText(entry, 'classifier') ?? '',
      extension: childText(entry, 'extension') ?? '',
      value: childText(entry, 'value') ?? '',
      updated: childText(entry, 'updated'),
    })),
  };
}

/** Sorts the versions, and derives `latest` and `release` from them. */
export function writeArtifactMetadata(
  id: Pick<StubId, 'group' | 'artifact'>,
  { versions, lastUpdated }: ArtifactMetadata,
): Buffer {
  const highestFirst = matchingVersions('+', versions);
  const versioning: Tag[] = [
    ['latest', highestFirst[0]],
    ['release', matchingVersions('release', versions)[0]],
    ['versions', highestFirst.toReversed().map((version): Tag => ['version', version])],
    ['lastUpdated', lastUpdated],
  ];
  return writeDocument(id, [['versioning', versioning]]);
}

export function writeSnapshotMetadata(
  id: Pick<StubId, 'group' | 'artifact' | 'version'>,
  metadata: SnapshotMetadata,
): Buffer {
  const snapshot: Tag[] = [
    ['timestamp', metadata.timestamp],
    ['buildNumber', metadata.buildNumber?.toString()],
    ['localCopy', metadata.localCopy ? 'true' : undefined],
  ];
  const files = metadata.files.map(
    (file): Tag => [
      'snapshotVersion',
      [
        ['classifier', file.classifier || undefined],
        ['extension', file.extension],
        ['value', file.value],
        ['updated', file.updated],
      ],
    ],
  );
  const versioning: Tag[] = [
    ['snapshot', snapshot],
    ['lastUpdated', metadata.lastUpdated],
    ['snapshotVersions', files],
  ];
  return writeDocument(id, [
    ['version', id.version],
    ['versioning', versioning],
  ]);
}

function readRoot(bytes: Buffer, file: string): Element {
  const read = readMavenXml(bytes, 'metadata');
  if ('root' in read) return read.root;
  throw new StubwrightError({
    code: 'repository-metadata-invalid',
    message: `This is not Maven metadata: ${read.error}.`,
    hint: 'Check that the address is the root of a Maven repository, and not a login page. If it is, have the file rebuilt.',
    file,
  });
}

function writeDocument(id: Pick<StubId, 'group' | 'artifact'>, tags: Tag[]): Buffer {
  const content: Tag[] = [['groupId', id.group], ['artifactId', id.artifact], ...tags];
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<metadata modelVersion="1.1.0">',
    ...content.flatMap(indentedLines),
    '</metadata>',
  ];
  return Buffer.from(`${lines.join('\n')}\n`);
}

function indentedLines([name, content]: Tag): string[] {
  if (content === undefined) return [];
  if (typeof content === 'string') return [`  <${name}>${escapeXml(content)}</${name}>`];
  return [`<${name}>`, ...content.flatMap(indentedLines), `</${name}>`].map((line) => `  ${line}`);
}
