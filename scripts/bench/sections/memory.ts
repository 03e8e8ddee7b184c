import { prismUnderLoad, stubwrightUnderLoad } from '../github.ts';
import { compare, type Row } from '../report.ts';
import type { Effort } from '../session.ts';

export async function memory(effort: Effort): Promise<Row[]> {
  const prism = await prismUnderLoad(effort);
  return [
    compare({
      measure: 'Peak memory under load',
      unit: 'bytes',
      ours: (await stubwrightUnderLoad(effort)).peakBytes,
      against: [prism.name, prism.peakBytes],
      atMost: 2 / 3,
    }),
  ];
}
