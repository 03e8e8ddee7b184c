import { valueAt } from '../base/json.ts';
import type { HttpContract } from './model.ts';

export function isGraphql({ metadata }: HttpContract): boolean {
  return valueAt(metadata, ['verifier', 'tool']) === 'graphql';
}
