import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { messageOf, StubwrightError } from '../base/error.ts';

/** Loads a broker's client, an optional peer: from the user's project, or else from beside us. */
export function loadClient<Client>(packageName: string): Client {
  const hint = `Install it: npm install --save-dev ${packageName}`;
  for (const base of [resolve('package.json'), import.meta.url]) {
    const require = createRequire(base);
    if (!canResolve(require, packageName)) continue;
    try {
      return require(packageName);
    } catch (cause) {
      const reason = messageOf(cause).split('\n')[0];
      const message = `The package ${packageName} failed to load: ${reason}`;
      throw new StubwrightError({ code: 'broker-client-missing', message, hint }, { cause });
    }
  }
  const message = `This broker needs the package ${packageName}, which is not installed.`;
  throw new StubwrightError({ code: 'broker-client-missing', message, hint });
}

function canResolve(require: NodeJS.Require, packageName: string): boolean {
  try {
    require.resolve(packageName);
    return true;
  } catch {
    return false;
  }
}
