import {
  bareHttpUnderLoad,
  prismUnderLoad,
  stubwrightUnderLoad,
  type UnderLoad,
  wireMockUnderLoad,
} from '../github.ts';
import { compare, type Row } from '../report.ts';
import type { Effort } from '../session.ts';

export async function rate(effort: Effort): Promise<Row[]> {
  const prism = await prismUnderLoad(effort);
  const ours = (await stubwrightUnderLoad(effort)).rate;
  const measure = `Requests a second, ${prism.requests.length} routes`;
  const against = (peer: UnderLoad, atLeast: number): Row =>
    compare({ measure, unit: 'rate', ours, against: [peer.name, peer.rate], atLeast });
  return [
    against(await bareHttpUnderLoad(effort), 0.7),
    against(await wireMockUnderLoad(effort), 8),
    against(prism, 50),
  ];
}
