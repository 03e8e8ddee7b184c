import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from 'vitest';
import { describeFinding } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { ContractDefinition, MessageDefinition } from '../../contract/dsl/index.ts';
import { readDefinition } from '../../contract/dsl/read.ts';
import type { AnyCase } from '../case.ts';
import { contractCase } from '../contract-case.ts';
import { derivedCase } from '../derive/derived-case.ts';
import { UNAUTHORISED } from '../derive/judge.ts';
import type { DerivedRequest } from '../derive/model.ts';
import { loadSetup } from '../load-setup.ts';
import { messageCase } from '../messages/case.ts';
import { openSession, type Session } from '../session.ts';
import { givenBaseUrl } from '../start.ts';
import { createOperationReader } from './spec-reader.ts';
import { takeTurn } from './turn.ts';

/** Paths are relative to the test file. */
export interface ProducerOptions {
  /** The contract file or operation that failures name. It is not read. */
  source: string;
  /** The setup module. `STUBWRIGHT_SETUP` overrides it. */
  setup?: string;
  exactArrays?: boolean;
  /** Real destinations, by the names that contracts use. */
  destinations?: Record<string, string>;
}

export interface SpecReference {
  /** The generated file with the operation's responses. */
  operation?: string;
  /** The base path that the contract's URL starts with, if it does. */
  basePath?: string;
}

export interface StepReference extends SpecReference {
  /** The contract file that failures name. */
  source: string;
  scenario: string;
  step: number;
}

export interface ProducerUnderTest {
  /** Rejects, with every difference, unless the producer honours the contract. */
  verify(definition: ContractDefinition | MessageDefinition, spec?: SpecReference): Promise<void>;
  /**
   * Adds a step to the file's scenario, and returns its test. That first runs any earlier step
   * which has not run, as where a filter has left out its test.
   */
  step(definition: ContractDefinition, reference: StepReference): () => Promise<void>;
  /** The same as `verify`, for a request derived from the spec. Skips the test where it lacks credentials. */
  verifyDerived(
    test: { skip(note: string): void },
    operation: string,
    request: DerivedRequest,
  ): Promise<void>;
}

/** Gives a Vitest file the producer for as long as it runs. `testFile` is `import.meta.url`. */
export function useProducer(testFile: string, options: ProducerOptions): ProducerUnderTest {
  const folder = dirname(fileURLToPath(testFile));
  const readOperation = createOperationReader();
  const stepsToRun: (() => Promise<unknown>)[] = [];
  let session: Session | undefined;
  let endTurn: (() => Promise<void>) | undefined;

  // The engine bounds every step, and the wait for a turn has no bound, so Vitest's limits are off.
  beforeAll(async () => {
    const override = process.env.STUBWRIGHT_SETUP;
    const file = override ? resolve(override) : options.setup && resolve(folder, options.setup);
    const baseUrl = givenBaseUrl();
    const setup = await loadSetup(file);
    session = openSession(setup, baseUrl, { destinations: options.destinations });
    if (!setup.hooks.parallel) endTurn = await takeTurn(baseUrl?.origin ?? String(file));
  }, 0);

  afterAll(async () => {
    try {
      report((await session?.close()) ?? []);
    } finally {
      await endTurn?.();
    }
  }, 0);

  const readCase = (
    definition: ContractDefinition | MessageDefinition,
    spec: Partial<StepReference>,
  ): AnyCase => {
    const { source = options.source, scenario, step = 0 } = spec;
    const { contract, message, findings } = readDefinition(definition, {
      file: source,
      defaultName: source,
    });
    const inTest = {
      // Skipping is left to Vitest: a test that runs must not pass unchecked.
      skip: undefined,
      // The definition stands in the test file, so no line of it is a line of the contract file.
      locate: () => ({ file: source }),
    };
    if (message) return { ...messageCase(message, options.exactArrays), ...inTest };
    if (!contract) throw failure(findings);
    const operation = spec.operation ? readOperation(resolve(folder, spec.operation)) : undefined;
    const basePath = spec.basePath ?? operation?.basePath;
    const context = { operation, basePath, inUrl: spec.basePath !== undefined };
    return {
      ...contractCase(contract, context, options.exactArrays),
      scenario: scenario === undefined ? undefined : { name: scenario, step },
      ...inTest,
    };
  };

  const run = async (testCase: AnyCase): Promise<Finding[]> => {
    if (!session) throw new Error('Call verify() inside a test.');
    const { findings } = await session.run(testCase);
    report([...findings, ...session.outages(testCase.kind)]);
    return findings;
  };

  return {
    async verify(definition, spec = {}) {
      await run(readCase(definition, spec));
    },
    step(definition, reference) {
      const runStep = (): Promise<unknown> => run(readCase(definition, reference));
      stepsToRun.push(runStep);
      return async () => {
        const due = stepsToRun.splice(0, stepsToRun.indexOf(runStep) + 1);
        for (const earlier of due.slice(0, -1)) await earlier();
        await runStep();
      };
    },
    async verifyDerived(test, file, request) {
      const operation = readOperation(resolve(folder, file));
      const findings = await run(derivedCase(operation, request, () => ({ file: options.source })));
      const refusal = findings.find(({ code }) => code === UNAUTHORISED);
      if (refusal) test.skip(describeFinding(refusal));
    },
  };
}

function report(findings: Finding[]): void {
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw failure(errors);
}

function failure(findings: Finding[]): Error {
  const curls = new Set(findings.flatMap(({ curl }) => curl ?? []));
  const error = new Error([...findings.map(describeFinding), ...curls].join('\n'));
  error.name = 'ContractError';
  // Leaves the line of the test as the first frame, which is the one that Vitest shows.
  error.stack = error.stack?.replace(/\n +at .*verify[/\\]runtime[/\\]producer\.[jt]s.*/g, '');
  return error;
}
