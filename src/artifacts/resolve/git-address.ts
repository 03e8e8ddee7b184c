import { parseBaseUrl } from '../../base/base-url.ts';
import { StubwrightError } from '../../base/error.ts';
import { authorizationFor } from '../maven/credentials.ts';
import { localPath } from '../maven/repository.ts';

export interface GitAddress {
  /** A clone URL without a password, or an absolute path. */
  url: string;
  /** A branch or a tag. Without one, the repository's default branch is read. */
  ref?: string;
  isLocal: boolean;
  authorization?: string;
}

/** Reads `git://<clone URL>` or `git+<clone URL>`, with an optional `#ref`. */
export function parseGitAddress(location: string, cwd: string): GitAddress {
  const [, prefix = '', url = '', ref] =
    /^(git:\/\/|git\+)([^#]*)(?:#(.+))?/is.exec(location) ?? [];
  if (ref !== undefined && !/^[^\s:*?[\\^~-][^\s:*?[\\^~]*$/.test(ref)) {
    throw invalid('what follows "#" is not the name of a branch or a tag');
  }
  if (/^https?:/i.test(url)) {
    const base = parseBaseUrl(url, 'The git repository');
    const authorization = authorizationFor(base);
    return { url: base.origin + base.path, ref, isLocal: false, authorization };
  }
  if (/^(?:file:|[/.~]|[a-z]:[/\\])/i.test(url)) {
    return { url: localPath(url, cwd), ref, isLocal: true };
  }
  if (/^(?:\w+:\/\/)?[^/@:]*:[^/]*@/.test(url)) throw invalid('only HTTP takes a password');
  const isCloneUrl = /^(?:(?:ssh|git):\/\/[\w[]|\w[\w.-]*@\w[\w.-]*:)/.test(url);
  if (isCloneUrl) return { url, ref, isLocal: false };
  // What is left of `git://host/path` is git's own protocol.
  const isOwnProtocol = prefix.endsWith('/') && /^\w[\w.-]*(?::\d+)?\//.test(url);
  if (isOwnProtocol) return { url: `git://${url}`, ref, isLocal: false };
  throw invalid('it is no HTTP, SSH, git or file address');
}

function invalid(reason: string): StubwrightError {
  return new StubwrightError({
    code: 'repository-invalid',
    message: `The git repository cannot be used: ${reason}.`,
    hint: 'Write one like git+https://example.com/team/stubs.git#main.',
  });
}
