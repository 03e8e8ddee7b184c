import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installOnDemand } from '../on-demand.ts';
import type { CommandLine } from './processes.ts';

export const HOST = '127.0.0.1';
/** Prism's later releases need Node.js 24. */
const PRISM_VERSION = '5.14.2';
const JOURNAL_ENTRIES = '1000';

export const inRepository = (path: string): string =>
  fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const CLI = inRepository('dist/cli/main.js');

export interface ServerProgram {
  name: string;
  command(port: string): CommandLine;
}

/** `project` is a spec, and the flags that go with it. */
export function stubwright(project: string[]): ServerProgram {
  const flags = ['--host', HOST, '--journal-limit', JOURNAL_ENTRIES];
  return {
    name: 'Stubwright',
    command: (port) => [process.execPath, CLI, 'mock', ...project, ...flags, '--port', port],
  };
}

export function prism(spec: string): ServerProgram {
  const entry = join(
    installOnDemand('peers', '@stoplight/prism-cli', PRISM_VERSION),
    'dist/index.js',
  );
  const flags = ['--host', HOST, '--verboseLevel', 'silent', '--multiprocess=false'];
  return {
    name: `Prism ${PRISM_VERSION}`,
    command: (port) => [process.execPath, entry, 'mock', spec, ...flags, '--port', port],
  };
}

export function wireMock(root: string): ServerProgram {
  const folder = inRepository('node_modules/wiremock/build');
  const jar = readdirSync(folder).find((name) => name.endsWith('.jar')) ?? '';
  const flags = [
    ['--bind-address', HOST],
    ['--root-dir', root],
    ['--max-request-journal-entries', JOURNAL_ENTRIES],
    ['--disable-request-logging', '--disable-banner'],
  ].flat();
  return {
    name: `WireMock ${/\d+\.\d+\.\d+/.exec(jar)?.[0]}`,
    command: (port) => ['java', '-jar', join(folder, jar), ...flags, '--port', port],
  };
}

/** `answers` is a file of recorded answers. */
export function bareHttp(answers: string): ServerProgram {
  const script = [
    inRepository('node_modules/.bin/jiti'),
    inRepository('scripts/bench/bare-http.ts'),
  ];
  return {
    name: 'bare `node:http`',
    command: (port) => [process.execPath, ...script, answers, HOST, port],
  };
}
