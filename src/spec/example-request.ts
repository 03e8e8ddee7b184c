import type { WireRequest } from '../base/http.ts';
import { type Sample, sample } from '../schema/sample/sample.ts';
import { encodeRequest, type RequestValues } from './encode-request.ts';
import { contentValue, parameterValue } from './examples.ts';
import { preferredContent } from './lookup.ts';
import type { Operation } from './model.ts';

export interface ExampleValuesOptions {
  /** The operation's key by default. */
  seed?: string;
  /** Leave out an optional body, and a body's optional fields. */
  minimal?: boolean;
}

/** A value that breaks its schema, as none that meets it was found. */
export type RequestProblem = NonNullable<Sample['problem']>;

/**
 * A valid request from the operation's examples and schemas. Its URL has no base path.
 * `credentials` adds placeholders for the declared security schemes.
 */
export function exampleRequest(
  operation: Operation,
  options: ExampleValuesOptions & { credentials?: boolean } = {},
): { request: WireRequest; problems: RequestProblem[] } {
  const { values, problems } = exampleValues(operation, options);
  return { request: encodeRequest(operation, values, options), problems };
}

/** The required parameters and the body. Values may be the spec's own, so copy before changing. */
export function exampleValues(
  operation: Operation,
  { seed = operation.key, minimal = false }: ExampleValuesOptions = {},
): { values: RequestValues; problems: RequestProblem[] } {
  const problems: RequestProblem[] = [];
  const values: RequestValues = { parameters: [] };
  for (const parameter of operation.parameters.filter(({ required }) => required)) {
    const { value, problem } = parameterValue(parameter, seed);
    values.parameters.push({ parameter, value });
    if (problem) problems.push({ ...problem, origin: problem.origin ?? parameter.origin });
  }

  const { requestBody, method } = operation;
  const content = preferredContent(requestBody?.content ?? []);
  const isUsual = !minimal && method !== 'GET' && method !== 'HEAD';
  if (content && (requestBody?.required || isUsual)) {
    const { value, problem } =
      minimal && content.schema
        ? sample(content.schema, { direction: 'request', seed, minimal })
        : contentValue(content, 'request', seed);
    values.body = { content, value };
    if (problem) problems.push({ ...problem, origin: problem.origin ?? content.origin });
  }
  return { values, problems };
}
