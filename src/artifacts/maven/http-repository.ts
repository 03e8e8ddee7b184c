import { parseBaseUrl } from '../../base/base-url.ts';
import { StubwrightError } from '../../base/error.ts';
import { encodePath } from '../../base/http.ts';
import { authorizationFor } from './credentials.ts';
import { type Answer, transfer } from './http-transfer.ts';
import type { Repository } from './repository.ts';

export function openHttpRepository(address: string): Repository {
  const base = parseBaseUrl(address, 'The repository');
  const location = base.origin + base.path;
  const authorization = authorizationFor(base);
  const urlOf = (path: string): URL => new URL(`${location}/${encodePath(path)}`);
  return {
    location,
    async read(path) {
      const answer = await transfer({ method: 'GET', url: urlOf(path), authorization });
      if (answer.status === 404 || answer.status === 410) return undefined;
      if (answer.status !== 200) throw refusal('read', urlOf(path), answer);
      return answer.body;
    },
    async write(path, body) {
      const answer = await transfer({ method: 'PUT', url: urlOf(path), authorization, body });
      if (answer.status >= 300) throw refusal('write', urlOf(path), answer);
    },
  };
}

function refusal(verb: 'read' | 'write', url: URL, answer: Answer): StubwrightError {
  const cause = `Cannot ${verb} ${url}: the server answered ${answer.status}`;
  if (answer.status === 401 || answer.status === 403) {
    return new StubwrightError({
      code: 'repository-unauthorized',
      message: `${cause} to a request ${CREDENTIAL_NOTES[answer.credentials]}.`,
      hint: `Set STUBWRIGHT_REPOSITORY_USERNAME and STUBWRIGHT_REPOSITORY_PASSWORD, or STUBWRIGHT_REPOSITORY_TOKEN, for an account that may ${verb} there. STUBWRIGHT_REPOSITORY_HOST, where it is set, must name ${url.host}.`,
    });
  }
  const rule = verb === 'write' ? ', and that it takes uploads of this version' : '';
  return new StubwrightError({
    code: 'repository-refused',
    message: `${cause}.`,
    hint: `Check that the address is the root of a Maven repository${rule}.`,
  });
}

const CREDENTIAL_NOTES: Record<Answer['credentials'], string> = {
  none: 'without credentials',
  sent: 'with credentials',
  withheld: 'that was redirected to another origin, where credentials do not follow',
};
