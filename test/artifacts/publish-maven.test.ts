import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { writeJar } from '../../src/artifacts/pack/jar.ts';
import { runCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { makeProducer, readJar } from './producer.ts';

const coordinates = (group, artifact, version) =>
  `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
const pom = (id, content = '') =>
  `<project><modelVersion>4.0.0</modelVersion>${coordinates(...id)}${content}</project>`;
const stubs = (artifact, version) =>
  `<dependency>${coordinates('com.example', artifact, version)}<classifier>stubs</classifier></dependency>`;

/** An empty jar. Maven adds plexus-utils to each extension that lacks it. */
function library(id, content = '') {
  const [group, artifact, version] = id;
  const path = `${group.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${version}`;
  return { [`${path}.pom`]: pom(id, content), [`${path}.jar`]: writeJar(new Map()) };
}

describeWith(['mvn'], 'Maven', () => {
  // The dependencies of a build extension are resolved with no plugin, and so with no network.
  it('resolves ranges and snapshots from what we publish, with strict checksums', async () => {
    const extension = ['test', 'extension', '1'];
    const wanted = [
      stubs('ranged', '[1,2)'),
      stubs('deployed', '1.0-SNAPSHOT'),
      stubs('installed', '[1,)'),
    ];
    const local = makeFolder({
      ...library(extension, `<dependencies>${wanted.join('')}</dependencies>`),
      ...library(['org.codehaus.plexus', 'plexus-utils', '1.1']),
    });
    const remote = makeFolder();
    const env = { STUBWRIGHT_LOCAL_REPOSITORY: local };
    for (const [id, repository, state] of [
      ['ranged:1.10', remote, 'highest'],
      ['ranged:1.9', remote, 'lower'],
      ['ranged:2.0', remote, 'outside'],
      ['deployed:1.0-SNAPSHOT', remote, 'older'],
      ['deployed:1.0-SNAPSHOT', remote, 'newer'],
      ['installed:3.0-SNAPSHOT', local, 'here'],
    ]) {
      const args = ['publish', '--id', `com.example:${id}`, '--repository', repository];
      expect((await runCli(args, { cwd: makeProducer(state), env })).code).toBe(0);
    }

    const url = `<url>${pathToFileURL(remote)}</url>`;
    const cwd = makeFolder({
      'settings.xml': `<settings><mirrors><mirror><id>ours</id><mirrorOf>*</mirrorOf>${url}</mirror></mirrors></settings>`,
      'pom.xml': pom(
        ['test', 'consumer', '1'],
        `<packaging>pom</packaging>
        <pluginRepositories><pluginRepository><id>stubs</id>${url}</pluginRepository></pluginRepositories>
        <build><extensions><extension>${coordinates(...extension)}</extension></extensions></build>`,
      ),
    });
    const settings = ['-s', 'settings.xml', '-gs', 'settings.xml', `-Dmaven.repo.local=${local}`];
    const { status, stdout } = spawnSync('mvn', ['-B', '-X', '-C', ...settings, 'validate'], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, MAVEN_OPTS: `-XX:TieredStopAtLevel=1 -Duser.home=${cwd}` },
    });
    expect(status, stdout).toBe(0);
    const fetched = (path) => Object.values(readJar(join(local, 'com/example', path))).join();
    expect(fetched('ranged/1.10/ranged-1.10-stubs.jar')).toContain('highest');
    expect(fetched('deployed/1.0-SNAPSHOT/deployed-1.0-SNAPSHOT-stubs.jar')).toContain('newer');
    expect(stdout).toContain('Included: com.example:installed:jar:stubs:3.0-SNAPSHOT');
  });
});
