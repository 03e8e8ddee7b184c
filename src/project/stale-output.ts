import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../base/finding.ts';
import type { OutputPlan } from '../base/output-folder.ts';

/** An error for each file that a build would write, replace or remove. */
export function staleFindings({ folder, changed, obsolete }: OutputPlan): Finding[] {
  const stale = (name: string, fault: string): Finding => ({
    code: 'output-stale',
    severity: 'error',
    message: `${name} ${fault}.`,
    file: join(folder, name),
    hint: 'Run the same build without --check, and commit the result.',
  });
  if (!existsSync(folder)) return [{ ...stale(folder, 'has not been built'), file: folder }];
  return [
    ...changed.map(([name]) =>
      stale(name, existsSync(join(folder, name)) ? 'is out of date' : 'is missing'),
    ),
    ...obsolete.map((name) => stale(name, 'is no longer generated')),
  ];
}
