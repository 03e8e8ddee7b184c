import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { StubwrightError } from '../../base/error.ts';

export interface WireMockProcess {
  port: number;
  /** Resolves when the JVM has ended, for whatever reason. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

export const WIREMOCK_HOST = '127.0.0.1';
const START_LIMIT_SECONDS = 120;
const NO_JAVA_EXIT_CODE = 127;
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/**
 * Stands between us and the JVM. Its input closes however we end, SIGKILL included, and it then
 * kills the JVM and removes the root.
 */
const WATCHDOG = `
  const [root, java, ...args] = process.argv.slice(1);
  const jvm = require('node:child_process').spawn(java, args, { stdio: ['ignore', 1, 2] });
  const leave = (code) => {
    require('node:fs').rmSync(root, { recursive: true, force: true });
    process.exit(code);
  };
  jvm.on('error', () => leave(${NO_JAVA_EXIT_CODE})).on('exit', () => leave(0));
  const kill = () => jvm.kill('SIGKILL');
  process.stdin.on('close', kill).resume();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, kill);
`;

/** `STUBWRIGHT_WIREMOCK_JAR`, or else the jar in the npm package `wiremock`. */
export function findWireMockJar(): string {
  const named = process.env.STUBWRIGHT_WIREMOCK_JAR;
  const jar = named
    ? resolve(named)
    : (packagedJar(resolve('package.json')) ?? packagedJar(import.meta.url));
  if (jar !== undefined && existsSync(jar)) return jar;
  throw new StubwrightError({
    code: 'wiremock-missing',
    message: named ? `There is no WireMock jar at ${named}.` : 'WireMock is not installed.',
    hint: 'Run `npm install --save-dev wiremock`, or set STUBWRIGHT_WIREMOCK_JAR to a standalone jar of WireMock 3.',
  });
}

function packagedJar(importer: string): string | undefined {
  try {
    const folder = join(dirname(createRequire(importer).resolve('wiremock/package.json')), 'build');
    const name = readdirSync(folder).find((each) => each.endsWith('.jar'));
    return name && join(folder, name);
  } catch {
    return undefined;
  }
}

/** Serves the WireMock root `root`, which is removed when the JVM ends. */
export async function launchWireMock(
  jar: string,
  root: string,
  port: number,
): Promise<WireMockProcess> {
  const javaHome = process.env.JAVA_HOME;
  const java = javaHome ? join(javaHome, 'bin', 'java') : 'java';
  const flags = [
    ['--bind-address', WIREMOCK_HOST],
    ['--port', String(port)],
    ['--root-dir', root],
    ['--disable-request-logging', '--enable-stub-cors'],
  ].flat();
  const command = [java, ...QUICK_START, '-jar', jar, ...flags];
  const watchdog = spawn(process.execPath, ['-e', WATCHDOG, '--', root, ...command], {
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  const exitCode = new Promise<number | null>((done) => {
    watchdog.on('close', done).on('error', () => done(null));
  });
  const ended = exitCode.then(() => {});
  const stop = (): Promise<void> => {
    watchdog.stdin.destroy();
    return ended;
  };
  let output = '';
  let bound: number | undefined;
  const listening = new Promise<void>((done) => {
    const read = (chunk: Buffer): void => {
      if (bound !== undefined) return;
      output += chunk;
      const match = /^port:\s+(\d+)\s/m.exec(output);
      if (!match) return;
      bound = Number(match[1]);
      done();
    };
    watchdog.stdout.on('data', read);
    watchdog.stderr.on('data', read);
  });
  const limit = setTimeout(stop, START_LIMIT_SECONDS * 1000);
  await Promise.race([listening, ended]);
  clearTimeout(limit);
  if (bound !== undefined) return { port: bound, ended, stop };
  throw (await exitCode) === NO_JAVA_EXIT_CODE ? noJava(java) : failedStart(output, port);
}

function noJava(java: string): StubwrightError {
  return new StubwrightError({
    code: 'wiremock-missing',
    message: `WireMock needs Java, and "${java}" cannot be run.`,
    hint: 'Install Java 11 or later (on Debian, default-jre-headless), or set JAVA_HOME to it.',
  });
}

function failedStart(output: string, port: number): StubwrightError {
  if (/Failed to bind|BindException/.test(output)) {
    const message = `Port ${port} on ${WIREMOCK_HOST} is already in use.`;
    const hint = 'Stop what listens there, or choose another port.';
    return new StubwrightError({ code: 'port-in-use', message, hint });
  }
  const said = output.split('\n').filter((line) => /^\S/.test(line) && !line.startsWith('SLF4J'));
  const reason = said.slice(0, 3).join(' ') || `it gave no sign within ${START_LIMIT_SECONDS} s.`;
  return new StubwrightError({
    code: 'wiremock-failed',
    message: `WireMock did not start: ${reason}`,
    hint: 'Mend what it names. It needs a standalone jar of version 3, and Java 11 or later.',
  });
}
