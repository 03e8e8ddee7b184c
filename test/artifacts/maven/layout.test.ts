import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { localRepositoryFolder } from '../../../src/artifacts/maven/layout.ts';
import { makeFolder } from '../../support/folder.ts';

afterEach(() => vi.unstubAllEnvs());

function homeWith(settings) {
  const home = makeFolder({ '.m2/settings.xml': `<settings>${settings}</settings>` });
  vi.stubEnv('HOME', home);
  vi.stubEnv('USERPROFILE', home);
  vi.stubEnv('STUBWRIGHT_LOCAL_REPOSITORY', '');
  return home;
}

it('takes the local repository from the settings, and not from a comment in them', () => {
  const plain = homeWith('<!-- <localRepository>/path/to/repo</localRepository> -->');
  expect(localRepositoryFolder()).toBe(join(plain, '.m2/repository'));
  const home = homeWith(`<localRepository>\${user.home}/\${env.TEAM}</localRepository>`);
  expect(localRepositoryFolder).toThrow('env.TEAM} has no value');
  vi.stubEnv('TEAM', 'blue');
  expect(localRepositoryFolder()).toBe(join(home, 'blue'));
});

it('quotes nothing from broken settings', () => {
  homeWith('<password>a&hunter2;</password>');
  expect(localRepositoryFolder).toThrow(/^(?!.*hunter2).*not valid XML/);
});
