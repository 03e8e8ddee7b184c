import { readFileSync } from 'node:fs';
import { getGlobalDispatcher } from 'undici';
import { messageOf } from '../../src/base/error.ts';
import type { Finding } from '../../src/base/finding.ts';
import { inspectProject } from '../../src/project/inspect.ts';
import { loadProject } from '../../src/project/load.ts';
import { exampleRequest } from '../../src/spec/example-request.ts';
import type { Operation } from '../../src/spec/model.ts';
import { createStubs } from '../../src/stubs/create.ts';
import type { Engine } from './engines.ts';
import { type Answer, createJudge, invalid, type Verdict } from './judge.ts';
import { rawOperations } from './raw-spec.ts';

export interface Result extends Verdict {
  engine: string;
  operation: string;
  /** The codes of the findings that say why this operation's answer may be wrong. */
  explanations: string[];
}

export interface SpecRun {
  /** Why the spec did not build or serve. All its operations then count as invalid. */
  failure?: string;
  results: Result[];
}

/** Builds one spec, serves it from each engine, and judges one answer for each operation. */
export async function runSpec(
  file: string,
  engines: Engine[],
  noContracts: string,
): Promise<SpecRun> {
  const spec = JSON.parse(readFileSync(file, 'utf8'));
  const declared = rawOperations(spec);
  const judge = createJudge(spec);
  const results: Result[] = [];
  try {
    const project = await loadProject({ specs: [file], contracts: noContracts });
    const stubs = createStubs(project);
    const findings = inspectProject(project, stubs);
    const error = findings.find(({ severity }) => severity === 'error');
    if (error) throw new Error(error.message);
    const operations = new Map(project.apis[0]?.operations.map((each) => [each.key, each]));
    for (const engine of engines) {
      const url = await engine.serve(stubs);
      for (const raw of declared) {
        const verdict = await ask(url, operations.get(raw.key)).then(
          (answer) => judge(raw, answer),
          (cause) => invalid(`no answer: ${messageOf(cause)}`),
        );
        const explanations = explanationsOf(findings, raw.key);
        results.push({ ...verdict, engine: engine.name, operation: raw.key, explanations });
      }
    }
    return { results };
  } catch (error) {
    const verdict = { ...invalid('the spec is not served'), explanations: [] };
    const lost = engines.flatMap(({ name }) =>
      declared.map(({ key }) => ({ ...verdict, engine: name, operation: key })),
    );
    return { failure: messageOf(error), results: lost };
  }
}

/** A finding on an example, say, names the operation too, but is no reason for a wrong answer. */
function explanationsOf(findings: Finding[], key: string): string[] {
  const codes = findings.filter(({ operation }) => operation === key).map(({ code }) => code);
  return [...new Set(codes)].filter((code) => /^(?:stub-|route-|invalid-media-type$)/.test(code));
}

async function ask(origin: string, operation: Operation | undefined): Promise<Answer> {
  if (!operation) throw new Error('the operation was not read');
  const { method, url, headers, body } = exampleRequest(operation, { credentials: true }).request;
  const sent = headers.filter(([name]) => !/^(?:content-length|transfer-encoding)$/i.test(name));
  const response = await getGlobalDispatcher().request({
    origin,
    path: (operation.basePaths[0] ?? '') + url,
    method,
    headers: sent.flat(),
    body,
  });
  const contentType = String(response.headers['content-type'] ?? '');
  return { status: response.statusCode, contentType, body: await response.body.text() };
}
