import type { Matcher } from '../model.ts';

/** A registered symbol, so that values from another copy of this package are known too. */
export const DYNAMIC: unique symbol = Symbol.for('stubwright.dynamic');

/** What a definition may hold where plain data would be the same on both sides. */
export type DynamicForm =
  /** Without an example, one is generated. */
  | { kind: 'matcher'; matcher: Matcher; example?: unknown }
  | { kind: 'like'; example: unknown; min?: unknown; max?: unknown }
  | { kind: 'equalJson'; value: unknown; example?: unknown }
  | { kind: 'optional'; value: unknown }
  | { kind: 'sides'; consumer?: unknown; producer?: unknown }
  /** Literal and dynamic parts, joined into one text. */
  | { kind: 'text'; parts: unknown[] }
  | { kind: 'file'; path: unknown; asBytes: boolean }
  | { kind: 'jsonPath'; path: unknown; value: unknown };

export interface Dynamic<Kind extends DynamicForm['kind'] = DynamicForm['kind']> {
  readonly [DYNAMIC]: DynamicForm & { kind: Kind };
}

export function dynamicForm(value: unknown): DynamicForm | undefined {
  const isDynamic = typeof value === 'object' && value !== null && DYNAMIC in value;
  return isDynamic ? (value as Dynamic)[DYNAMIC] : undefined;
}
