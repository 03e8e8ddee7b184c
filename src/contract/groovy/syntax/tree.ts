import type { JsonNumber } from '../../../base/json.ts';

export interface Entry {
  /** Undefined in `*: otherMap`. */
  key?: Expression;
  value: Expression;
}

export interface Parameter {
  name: string;
  fallback?: Expression;
}

/** `at` is an offset into the script. */
export type Expression = { at: number } & (
  | { kind: 'literal'; value: null | boolean | JsonNumber | string }
  | { kind: 'template'; parts: (string | Expression)[] }
  | { kind: 'list'; items: Expression[] }
  | { kind: 'map'; entries: Entry[] }
  | { kind: 'spread'; value: Expression }
  | { kind: 'name'; name: string }
  | { kind: 'property'; target: Expression; name: string; nameAt: number; isSafe: boolean }
  | { kind: 'index'; target: Expression; index: Expression }
  /** Named arguments come first, as one map. */
  | { kind: 'call'; callee: Expression; args: Expression[] }
  | { kind: 'new'; type: string; args: Expression[] }
  /** Without parameters, the argument is `it`. */
  | { kind: 'closure'; parameters?: Parameter[]; body: Statement[] }
  | { kind: 'unary'; operator: string; value: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'cast'; value: Expression; type: string }
  | { kind: 'ternary'; condition: Expression; ifTrue: Expression; ifFalse: Expression }
  | { kind: 'assign'; target: Expression; value: Expression }
);

export type Node<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export type Statement =
  | { kind: 'expression'; value: Expression }
  | { kind: 'variable'; name: string; value?: Expression }
  | { kind: 'method'; name: string; value: Node<'closure'> }
  | { kind: 'import'; path: string; alias?: string; isStatic: boolean }
  | { kind: 'if'; condition: Expression; ifTrue: Statement[]; ifFalse: Statement[] }
  | { kind: 'for'; name: string; source: Expression; body: Statement[] }
  | { kind: 'return'; value?: Expression };
