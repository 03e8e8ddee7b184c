import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startProcess } from '../processes.ts';
import { CLI } from '../programs.ts';
import { compare, type Row } from '../report.ts';
import { type Effort, median, repeat, scratchFolder } from '../session.ts';

const CONTRACTS = 1000;

export async function groovy(effort: Effort): Promise<Row[]> {
  const yaml = await checkSeconds('yaml', inYaml, effort);
  return [
    compare({
      measure: '`check` on 1,000 Groovy contracts',
      unit: 'seconds',
      ours: await checkSeconds('groovy', inGroovy, effort),
      against: ['the same in YAML', yaml],
      atMost: 3,
    }),
  ];
}

async function checkSeconds(
  ending: string,
  write: (id: number) => string,
  effort: Effort,
): Promise<number> {
  const folder = scratchFolder();
  for (let id = 0; id < CONTRACTS; id++)
    writeFileSync(join(folder, `order-${id}.${ending}`), write(id));
  const times = await repeat(effort.runs, async () => {
    const launchedAt = performance.now();
    await startProcess([process.execPath, CLI, 'check', '--contracts', folder]).finished;
    return (performance.now() - launchedAt) / 1000;
  });
  return median(times);
}

function inGroovy(id: number): string {
  return `import org.springframework.cloud.contract.spec.Contract

Contract.make {
  description 'Places an order'
  request {
    method POST()
    url '/shops/${id}/orders'
    headers { header 'Content-Type', applicationJson() }
    body(code: $(consumer(regex('[A-Z]{3}')), producer('ABC')), items: [[sku: ${id}, count: 2]])
  }
  response {
    status CREATED()
    headers { header 'Content-Type', applicationJson() }
    body """{ "id": ${id}, "state": "\${value(consumer('open'), producer(regex('open|paid')))}" }"""
    bodyMatchers { jsonPath('$.id', byType()) }
  }
}
`;
}

function inYaml(id: number): string {
  return `description: Places an order
request:
  method: POST
  url: /shops/${id}/orders
  headers: { Content-Type: application/json }
  body: { code: ABC, items: [{ sku: ${id}, count: 2 }] }
  matchers:
    body: [{ path: $.code, type: by_regex, value: '[A-Z]{3}' }]
response:
  status: 201
  headers: { Content-Type: application/json }
  body: { id: ${id}, state: open }
  matchers:
    body:
      - { path: $.state, type: by_regex, value: open|paid }
      - { path: $.id, type: by_type }
`;
}
