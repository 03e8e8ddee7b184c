import type { WireRequest } from '../../../src/base/http.ts';
import { type GeneratedProject, generateProject } from '../generated-project.ts';
import { stubwright } from '../programs.ts';
import { compare, type Row } from '../report.ts';
import { withServer } from '../server.ts';
import { type Effort, median, repeat } from '../session.ts';
import { buildCost } from '../timed-build.ts';
import { prepareLoad } from '../wrk.ts';

const SMALL_OPERATIONS = 500;

export async function scale(effort: Effort): Promise<Row[]> {
  const small = await measure(generateProject(SMALL_OPERATIONS), effort);
  const large = await measure(generateProject(SMALL_OPERATIONS * 10), effort);
  const sizes = (figure: keyof Figures): { ours: number; against: [string, number] } => ({
    ours: large[figure],
    against: ['a tenth of the size', small[figure]],
  });
  return [
    compare({ measure: 'Tenfold: `build` time', unit: 'seconds', ...sizes('seconds'), atMost: 12 }),
    compare({
      measure: 'Tenfold: `build` memory',
      unit: 'bytes',
      ...sizes('peakBytes'),
      atMost: 12,
    }),
    compare({
      measure: 'Tenfold: requests a second',
      unit: 'rate',
      ...sizes('rate'),
      atLeast: 0.8,
    }),
  ];
}

type Figures = Record<'seconds' | 'peakBytes' | 'rate', number>;

async function measure({ project, requests }: GeneratedProject, effort: Effort): Promise<Figures> {
  const cost = await buildCost(project, effort.runs);
  const rate = await withServer(stubwright(project), requests[0] as WireRequest, async (server) => {
    const load = await prepareLoad(server, requests);
    await load(effort.warmUpSeconds);
    return median(await repeat(effort.runs, () => load(effort.loadSeconds)));
  });
  return { ...cost, rate };
}
