import type { Command } from './command.ts';

interface CommandEntry {
  summary: string;
  load(): Promise<{ command: Command }>;
}

/** A command's code is imported only when it runs. */
export const COMMANDS: Record<string, CommandEntry> = {
  init: {
    summary: 'Write a config, a starter contract and a CI snippet',
    load: () => import('./commands/init.ts'),
  },
  check: {
    summary: 'Validate the spec, and the contracts against it',
    load: () => import('./commands/check.ts'),
  },
  build: {
    summary: 'Write WireMock mappings and producer tests',
    load: () => import('./commands/build.ts'),
  },
  mock: {
    summary: 'Serve the mappings, with no Java',
    load: () => import('./commands/mock.ts'),
  },
  run: {
    summary: 'Fetch published stubs by id, and serve them',
    load: () => import('./commands/run.ts'),
  },
  trigger: {
    summary: "Send a contract's message, or list the labels",
    load: () => import('./commands/trigger.ts'),
  },
  diff: {
    summary: 'Find breaking changes between two specs, and whom they break',
    load: () => import('./commands/diff.ts'),
  },
  push: {
    summary: 'Load the mappings into a running WireMock',
    load: () => import('./commands/push.ts'),
  },
  pack: {
    summary: 'Write the stubs as a versioned jar or npm package',
    load: () => import('./commands/pack.ts'),
  },
  publish: {
    summary: 'Pack the stubs, and put them in a Maven repository',
    load: () => import('./commands/publish.ts'),
  },
  verify: {
    summary: 'Run the contracts against a live producer',
    load: () => import('./commands/verify.ts'),
  },
  proxy: {
    summary: 'Check live traffic against the spec, and record it as contracts',
    load: () => import('./commands/proxy.ts'),
  },
  convert: {
    summary: 'Write contracts of any format as YAML or TypeScript',
    load: () => import('./commands/convert.ts'),
  },
};
