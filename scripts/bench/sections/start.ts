import { githubSpec, prismStart, secondsToStart } from '../github.ts';
import { stubwright } from '../programs.ts';
import { compare, type Row } from '../report.ts';
import type { Effort } from '../session.ts';

export async function start(effort: Effort): Promise<Row[]> {
  const ours = await secondsToStart(stubwright([githubSpec()]), effort.runs);
  const against = await prismStart(effort);
  return [
    compare({ measure: 'Launch to first answer', unit: 'seconds', ours, against, timesFaster: 6 }),
  ];
}
