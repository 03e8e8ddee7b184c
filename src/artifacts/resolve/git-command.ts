import { spawn } from 'node:child_process';
import { devNull } from 'node:os';
import { codeOf, messageOf, StubwrightError } from '../../base/error.ts';
import type { GitAddress } from './git-address.ts';

const TIMEOUT_SECONDS = 300;
/** A git hook that runs the tests sets these for its own repository. */
const REPOSITORY_VARIABLE =
  /^GIT_(?:DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|NAMESPACE|QUARANTINE_PATH|\w*OBJECT_DIRECTOR\w+)$/;

/** What git prints. It runs with no shell, no hooks, and no way to ask a question. */
export function git(address: GitAddress, words: string[], input = ''): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const child = spawn('git', words, {
      env: environment(address),
      timeout: TIMEOUT_SECONDS * 1000,
      // In a session of its own, ssh finds no terminal to prompt on.
      detached: process.platform !== 'win32',
    });
    const output: Buffer[] = [];
    let complaint = '';
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => {
      complaint += chunk;
    });
    // Where git ends before it has read its input, its exit status tells why.
    child.stdin.on('error', () => {}).end(input);
    child.on('error', (error) => {
      const reason = codeOf(error) === 'ENOENT' ? 'git is not installed' : messageOf(error);
      reject(gitFailure(address, reason));
    });
    child.on('exit', () => {
      if (child.killed) reject(gitFailure(address, `it took more than ${TIMEOUT_SECONDS} seconds`));
    });
    child.on('close', (status) => {
      if (status === 0) return resolve(Buffer.concat(output));
      const [firstLine] = complaint.trim().split(/\r?\n/);
      reject(gitFailure(address, firstLine?.replace(/^fatal: |\.$/g, '') || 'git failed'));
    });
  });
}

export function gitFailure({ url }: GitAddress, reason: string): StubwrightError {
  return new StubwrightError({
    code: 'git-failed',
    message: `Cannot read the git repository ${url}: ${reason}.`,
    hint: 'Check that "git ls-remote" reads that address without a prompt. A branch goes after "#".',
  });
}

/** Settings go by the environment, as the process list would show a credential in an argument. */
function environment({ url, authorization }: GitAddress): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  const variables: NodeJS.ProcessEnv = {
    ...Object.fromEntries(inherited),
    GIT_ALLOW_PROTOCOL: 'file:git:http:https:ssh',
    GIT_TERMINAL_PROMPT: '0',
    GIT_ASKPASS: '',
    GCM_INTERACTIVE: 'never',
    SSH_ASKPASS_REQUIRE: 'never',
  };
  const settings = [
    ['core.hooksPath', devNull],
    ['maintenance.auto', 'false'],
  ];
  if (authorization) {
    settings.push([`http.${url}.extraHeader`, `Authorization: ${authorization}`]);
    // After a redirect, git would send the header to the new host too.
    settings.push([`http.${url}.followRedirects`, 'false']);
  }
  let count = Number(variables.GIT_CONFIG_COUNT) || 0;
  for (const [key, value] of settings) {
    variables[`GIT_CONFIG_KEY_${count}`] = key;
    variables[`GIT_CONFIG_VALUE_${count++}`] = value;
  }
  return { ...variables, GIT_CONFIG_COUNT: String(count) };
}
