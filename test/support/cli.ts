import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, vi } from 'vitest';

export const repositoryRoot = fileURLToPath(new URL('../..', import.meta.url));
export const cliEntry = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Starts the built CLI. `waitFor` resolves with the match once its output holds a pattern. */
export function startCli(args, { cwd = repositoryRoot, env = {}, entry = cliEntry } = {}) {
  const child = spawn(process.execPath, [entry, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));
  const waitFor = (pattern) =>
    vi.waitFor(
      () => {
        expect(output.stdout + output.stderr).toMatch(pattern);
        return pattern.exec(output.stdout + output.stderr);
      },
      { timeout: 60_000, interval: 20 },
    );
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return finished;
  };
  return { child, output, finished, waitFor, stop };
}

/** Runs the built CLI to its end: `{ code, stdout, stderr }`. */
export function runCli(args, options = {}) {
  return startCli(args, options).finished;
}

/** Runs the built CLI with `--format json`: `{ code, findings, summary }`. */
export async function runCliJson(args, options = {}) {
  const { code, stdout } = await runCli([...args, '--format', 'json'], options);
  return { code, ...JSON.parse(stdout) };
}

/** Starts a serving command on a free port, and adds its `url`. */
export async function serveCli(args, options = {}) {
  const running = startCli([...args, '--port', '0'], options);
  const [url] = await running.waitFor(/http:\/\/127\.0\.0\.1:\d+/);
  return { ...running, url };
}
