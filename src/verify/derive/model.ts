import type { HeaderList } from '../../base/http.ts';
import type { Operation, Parameter } from '../../spec/model.ts';
import type { SpecOperation } from '../judge.ts';

/** A request made from the spec alone. It is plain data, so that a generated test can hold it. */
export interface DerivedRequest {
  name: string;
  /** A `boundary` request is valid, with one value at an edge. An `invalid` one breaks one rule. */
  kind: 'example' | 'boundary' | 'invalid';
  /** The text of each path variable, not yet percent-encoded. */
  path?: [name: string, text: string][];
  /** Percent-encoded. */
  query?: string;
  headers?: HeaderList;
  body?: string;
  /** In place of `body`, for bytes that are no text. */
  bodyBase64?: string;
  /** The parameter under test, which no real value replaces. */
  varies?: Pick<Parameter, 'in' | 'name'>;
}

export type ParameterSlot = Pick<
  Parameter,
  'name' | 'in' | 'required' | 'style' | 'explode' | 'mediaType'
>;

/** What it takes to send a derived request, and to judge the answer. */
export interface DerivedOperation extends SpecOperation, Pick<Operation, 'path'> {
  parameters: ParameterSlot[];
  basePath?: string;
  /** Whether the spec asks for credentials. */
  secured?: boolean;
}

export interface DeriveOptions {
  /** Gives each operation with no contract a case. On unless false, which also ends `negative`. */
  derived?: boolean;
  /** Adds boundary and invalid requests, for every operation. */
  negative?: boolean;
  /** Derives cases for methods other than GET and HEAD too. */
  allowWrites?: boolean;
}

export function derivedOperation(operation: Operation): DerivedOperation {
  const { key, method, path, responses, basePaths, security } = operation;
  const parameters = operation.parameters.map((parameter): ParameterSlot => {
    const { name, required, style, explode, mediaType } = parameter;
    return { name, in: parameter.in, required, style, explode, mediaType };
  });
  const secured = security.some((alternative) => alternative.length > 0);
  return { key, method, path, basePath: basePaths[0], secured, parameters, responses };
}
