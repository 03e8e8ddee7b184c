import type { MultiValuePattern } from '../model.ts';
import type { ReceivedRequest } from './received.ts';

/** One thing that a request pattern asks of a request. */
export interface Condition {
  part:
    | 'scheme'
    | 'host'
    | 'port'
    | 'client'
    | 'method'
    | 'url'
    | 'path'
    | 'path parameter'
    | 'query'
    | 'header'
    | 'cookie'
    | 'form'
    | 'part'
    | 'graphql'
    | 'body';
  name?: string;
  pattern: MultiValuePattern;
  /** What the request has in that place. */
  values(request: ReceivedRequest): string[];
  test(request: ReceivedRequest): boolean;
}
