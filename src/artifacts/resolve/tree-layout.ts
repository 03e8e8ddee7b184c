import { isSafeName, type StubId } from '../id.ts';
import { artifactFolder } from '../maven/layout.ts';
import { compareVersions, isSnapshot, matchingVersions } from '../maven/version.ts';

/** Where one producer's stubs lie in a tree of plain files. Each folder ends in a slash. */
export interface ProducerFolders {
  home?: string;
  byVersion: Map<string, string>;
}

const STUB_FOLDER = /^(?:mappings|contracts|__files)$/;
const SNAPSHOT_SUFFIX = /[.-]?(?:BUILD-)?SNAPSHOT$/;

/** Finds `<group>/<artifact>/<version>/` at any depth, with dots or slashes up to the artifact. */
export function findProducer(paths: string[], id: StubId): ProducerFolders {
  const spellings = [
    `${id.group}/${id.artifact}/`,
    `${id.group}.${id.artifact}/`,
    `${artifactFolder(id)}/`,
  ];
  const found: ProducerFolders = { byVersion: new Map() };
  for (const path of paths) {
    for (const spelling of spellings) {
      const start = `/${path}`.indexOf(`/${spelling}`);
      if (start < 0) continue;
      const home = path.slice(0, start + spelling.length);
      found.home ??= home;
      const [version = '', ...below] = path.slice(home.length).split('/');
      if (isVersionFolder(version, below) && !found.byVersion.has(version)) {
        found.byVersion.set(version, `${home}${version}/`);
      }
    }
  }
  return found;
}

function isVersionFolder(name: string, below: string[]): boolean {
  if (below.length === 0 || !isSafeName(name) || STUB_FOLDER.test(name)) return false;
  return /^(?:v?\d|latest$|release$)/i.test(name) || STUB_FOLDER.test(below[0] ?? '');
}

/**
 * Spring Cloud Contract's choice in git: a folder named `latest` or `release` answers that word,
 * and for the highest version a snapshot beats its own release.
 */
export function gitCandidates(wanted: string, versions: string[]): string[] {
  const word = wanted === '+' ? 'latest' : wanted.toLowerCase();
  const named = versions.find((version) => version.toLowerCase() === word);
  if (named !== undefined) return [named];
  const numbered = versions.filter((version) => !/^(?:latest|release)$/i.test(version));
  const matching = matchingVersions(wanted, numbered);
  if (word !== 'latest') return matching;
  const inProgress = matching.filter(isSnapshot).map((name) => name.replace(SNAPSHOT_SUFFIX, ''));
  return matching.filter(
    (version) =>
      isSnapshot(version) || !inProgress.some((base) => compareVersions(base, version) === 0),
  );
}
