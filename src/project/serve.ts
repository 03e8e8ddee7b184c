import type { FindingSink } from '../base/finding.ts';
import type { WireRequest } from '../base/http.ts';
import type { Json } from '../base/json.ts';
import { createStubs, type StubOptions, type StubSet } from '../stubs/create.ts';
import type { StubMapping } from '../wiremock/model.ts';
import type { Project } from './load.ts';

/** What a server needs to mock a project. */
export interface Served {
  stubs: StubSet;
  serverOptions: {
    mappings: StubMapping[];
    explain?(request: WireRequest, stub: StubMapping): Json | undefined;
  };
}

/** `onFirstUse` hears of a stub's findings when the stub is built. */
export async function serveProject(
  project: Project,
  { catchAll, strict }: StubOptions,
  onFirstUse?: FindingSink,
): Promise<Served> {
  const stubs = createStubs(project, { catchAll, strict }, onFirstUse);
  const mappings = stubs.stubs.map(({ mapping }) => mapping);
  if (!strict) return { stubs, serverOptions: { mappings } };
  const { refusalExplainer } = await import('./explain-refusal.ts');
  return { stubs, serverOptions: { mappings, explain: refusalExplainer(project.apis) } };
}
