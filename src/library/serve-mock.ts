import { projectOfConsumers } from '../artifacts/consumer-contracts.ts';
import { createMessaging } from '../artifacts/messages/messaging.ts';
import { triggerRoutes } from '../artifacts/messages/routes.ts';
import { localSource } from '../artifacts/messages/select.ts';
import { describeFinding, StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { loadProject } from '../project/load.ts';
import { serveProject } from '../project/serve.ts';
import { startServer } from '../server/server.ts';
import { addFinding } from './findings.ts';
import { mockHandle } from './handle.ts';
import { triggersOf } from './triggers.ts';
import type { Mock, MockOptions } from './types.ts';

export async function serveMock(options: MockOptions): Promise<Mock> {
  const { port, host, broker, destinations, spec = [], consumer = [] } = options;
  const whole = await loadProject({ ...options, specs: [spec].flat() });
  refuseErrors(whole.contractFindings);
  const project = projectOfConsumers(whole, [consumer].flat());
  const { stubs, serverOptions } = await serveProject(project, options);
  const findings = [...project.contractFindings, ...stubs.collisions()];
  const onFinding = (finding: Finding): void => addFinding(findings, finding);
  const messaging = createMessaging({ broker, destinations, onFinding });
  try {
    await messaging.load([localSource(project.messages)]);
    const routes = triggerRoutes(messaging);
    const server = await startServer({ ...serverOptions, port, host, routes });
    const stop = async (): Promise<void> => {
      await Promise.all([server.stop(), messaging.stop()]);
    };
    return { ...mockHandle(server, findings, triggersOf(messaging)), stop };
  } catch (error) {
    await messaging.stop();
    throw error;
  }
}

function refuseErrors(findings: Finding[]): void {
  const errors = findings.filter((finding) => finding.severity === 'error');
  if (errors.length === 0) return;
  const message = ['The mock did not start:', ...errors.map(describeFinding)].join('\n  ');
  throw new StubwrightError({ code: 'contracts-invalid', message });
}
