import { STATUS_CODES } from 'node:http';
import { ending, type Field, type Rule } from './field.ts';

const ERROR_MESSAGES: Record<number, string> = {
  400: 'The request is not valid.',
  401: 'Authentication is required.',
  403: 'You do not have permission to do this.',
  404: 'The resource was not found.',
  409: 'The request conflicts with the current state.',
  422: 'The request could not be processed.',
  429: 'Too many requests. Try again later.',
};

function forErrors(value: (status: number) => string): (field: Field) => string | undefined {
  return ({ status }) => (status >= 400 ? value(status) : undefined);
}

function statusText(status: number): string {
  return STATUS_CODES[status] ?? 'Error';
}

function errorMessage(status: number): string {
  return ERROR_MESSAGES[status] ?? 'The request could not be completed.';
}

function errorCode(status: number): string {
  return statusText(status).toLowerCase().replace(/\W+/g, '_');
}

function emptyOnSuccess({ inResponseBody, status }: Field): string | undefined {
  return inResponseBody && status < 400 ? '' : undefined;
}

/** Strings that tell a client how its request went. */
export const OUTCOME_RULES: Rule<string | undefined>[] = [
  [/^(?:message|msg|details?|description|reason)$/, forErrors(errorMessage)],
  [/^(?:title|error|name)$/, forErrors(statusText)],
  [/^(?:code|type)$/, forErrors(errorCode)],
  [/^status(?:_code)?$/, forErrors(String)],
  // Clients test these for emptiness: to tell success, and to stop paging.
  [/^(?:error(?:_message)?|next_(?:page_)?(?:token|cursor|marker))$/, emptyOnSuccess],
  [ending('(?:error|failure)_(?:code|type)'), ({ status }) => errorCode(Math.max(status, 400))],
  [ending('error(?:_message|_description)?'), ({ status }) => errorMessage(status)],
];
