// All of the page that is on the start path. The rest loads with the first request to it.
import type { Messaging } from '../artifacts/messages/messaging.ts';
import type { LoadedStubs } from '../artifacts/run/load.ts';
import type { RunningArtifact } from '../artifacts/run/runner.ts';
import type { LivePage } from '../server/live-page.ts';
import type { Reply } from '../server/reply.ts';
import type { Mocked } from './subject.ts';

export function pageUrl(serverUrl: string): string {
  return `${serverUrl}/__admin/ui`;
}

/** `current` gives another object after each reload. */
export function livePage(current: () => Mocked, messaging: Messaging): LivePage {
  let data: Promise<LivePage['data']> | undefined;
  return {
    file: async (name) => (await import('./files.ts')).pageFile(name),
    async data(call) {
      data ??= import('./routes.ts').then(({ dataRoutes }) => dataRoutes(current, messaging));
      return (await data)(call);
    },
  };
}

export function artifactPage(name: string, stubs: LoadedStubs, messaging: Messaging): LivePage {
  const artifact = { name, stubs };
  return livePage(() => artifact, messaging);
}

export function runnerHome(running: RunningArtifact[]): (host: string) => Promise<Reply> {
  return async (host) => (await import('./runner-home.ts')).listArtifacts(running, host);
}
