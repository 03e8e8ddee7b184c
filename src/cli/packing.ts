import type { StubId } from '../artifacts/id.ts';
import { archiveContent } from '../artifacts/pack/content.ts';
import { coordinatesOf, parseCoordinates } from '../artifacts/pack/coordinates.ts';
import type { ArchiveFiles } from '../artifacts/pack/jar.ts';
import { type Finding, hasErrors } from '../base/finding.ts';
import type { JsonObject } from '../base/json.ts';
import { plural } from '../base/plural.ts';
import { inFileOrder, inspectProject } from '../project/inspect.ts';
import { createStubs } from '../stubs/create.ts';
import { type Invocation, usageError } from './command.ts';
import { type FlagName, PROJECT_FLAGS, REPORT_FLAGS, type Settings, STUB_FLAGS } from './flags.ts';
import { fails } from './output.ts';
import { showProgress } from './progress.ts';
import { describeProject, openProject, projectSummary } from './project.ts';

export const PACKING_FLAGS: FlagName[] = [
  ...STUB_FLAGS,
  ...PROJECT_FLAGS,
  'graphqlSchema',
  'asyncapi',
  'destinations',
  ...REPORT_FLAGS,
];

interface Packed {
  findings: Finding[];
  summary: JsonObject;
  /** Unset where the findings fail the run. */
  archive?: { files: ArchiveFiles; description: string };
}

export function requireId(command: string, { id }: Settings): StubId {
  if (id) return parseCoordinates(id);
  throw usageError(`${command} needs the id of the stubs.`, 'Add --id com.example:orders:1.4.0.');
}

/** Checks the project, and gathers what its archive holds. */
export async function packProject(invocation: Invocation, id: StubId): Promise<Packed> {
  const { settings } = invocation;
  const project = await openProject(invocation);
  const stubs = createStubs(project, settings);
  const inspected = inspectProject(project, stubs, showProgress);
  const summary = { ...projectSummary(project), id: coordinatesOf(id) };
  if (hasErrors(inspected)) return { findings: inspected, summary };

  showProgress('Packing');
  const contracts = [...project.contracts, ...project.messages];
  const content = archiveContent(id, { stubs, contracts, specs: project.documents });
  const findings = inFileOrder([...inspected, ...content.findings]);
  if (fails(findings, settings)) return { findings, summary };
  const { files, mappings } = content;
  const description = `${plural(mappings, 'mapping')} for ${describeProject(project)}`;
  return { findings, summary: { ...summary, mappings }, archive: { files, description } };
}
