import type { Json } from '../json.ts';
import type { SafeRegex } from '../regex/compile.ts';
import type { FunctionName } from './functions.ts';
import type { Operator } from './operators.ts';

export interface JsonPath {
  steps: Step[];
  /** Jayway gives the one value of a definite path, and a list of values for any other. */
  definite: boolean;
}

export type Step =
  /** As the last step, several names give one object that has those members. */
  | { kind: 'property'; names: string[] }
  /** A negative index counts from the end. */
  | { kind: 'index'; indexes: number[] }
  | { kind: 'slice'; from?: number; to?: number }
  | { kind: 'wildcard' }
  /** `..`: the next step applies at every depth. */
  | { kind: 'scan' }
  | { kind: 'filter'; condition: Condition }
  | { kind: 'function'; name: FunctionName; parameters: Operand[] };

export type Condition =
  | { kind: 'and' | 'or'; conditions: Condition[] }
  | { kind: 'not'; condition: Condition }
  | { kind: 'exists'; operand: PathOperand }
  | { kind: 'compare'; operator: Operator; left: Operand; right: Operand }
  | { kind: 'matches'; operand: Operand; regex: SafeRegex };

export type Operand = PathOperand | { kind: 'literal'; value: Json };

export interface PathOperand {
  kind: 'path';
  from: '$' | '@';
  path: JsonPath;
}
