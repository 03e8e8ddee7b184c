import { realSpec } from '../../on-demand.ts';
import { githubSpec, prismStart } from '../github.ts';
import { compare, type Row } from '../report.ts';
import type { Effort } from '../session.ts';
import { buildCost } from '../timed-build.ts';

export async function build(effort: Effort): Promise<Row[]> {
  const [name, seconds] = await prismStart(effort);
  const github = await buildCost([githubSpec()], effort.runs);
  const stripe = await buildCost([realSpec('stripe.com.json')], effort.runs);
  const againstPrism = (measure: string, ours: number, atMost: number): Row =>
    compare({
      measure,
      unit: 'seconds',
      ours,
      against: [`${name} starting on GitHub`, seconds],
      atMost,
    });
  return [
    againstPrism('Full `build`, GitHub', github.seconds, 1),
    againstPrism('Full `build`, Stripe', stripe.seconds, 3),
    compare({
      measure: 'Peak memory of `build`, Stripe',
      unit: 'bytes',
      ours: stripe.peakBytes,
      against: ['budget', 1e9],
      atMost: 1,
    }),
  ];
}
