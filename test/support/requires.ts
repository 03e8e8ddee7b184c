import { spawnSync } from 'node:child_process';
import { describe, it } from 'vitest';

export function hasCommand(command) {
  const finder = process.platform === 'win32' ? 'where' : 'which';
  return spawnSync(finder, [command]).status === 0;
}

/** A suite that needs programs on the PATH. Without them it skips, except in CI, where it fails. */
export function describeWith(commands, title, suite) {
  const missing = commands.filter((command) => !hasCommand(command));
  if (missing.length === 0) return describe(title, suite);
  const reason = `${missing.join(' and ')} is not installed`;
  return it(title, ({ skip }) => {
    if (process.env.CI) throw new Error(reason);
    skip(reason);
  });
}
