import { concreteStatus, findResponse, successResponse } from '../../spec/lookup.ts';
import type { Content, Operation, Response } from '../../spec/model.ts';
import type { Choice } from '../priority.ts';

/** A mapping has one fixed status, so a range or `default` gets mappings for the usual codes. */
const USUAL_IN_RANGE = [400, 401, 403, 404, 409, 422, 429, 500, 502, 503, 504];
const USUAL_FOR_DEFAULT = [400, 401, 404, 500];

/** One answer of an operation, and the preferences that ask for it. */
export interface Variant {
  choice: Choice;
  status: number;
  /** Undefined where the operation declares no response. */
  response?: Response;
  contents: Content[];
  /** A regex for the value of `Prefer: code=`. */
  code?: string;
  example?: string;
}

/** The catch-all, then what `Prefer` can choose. An example's name alone picks its first response. */
export function variantsOf(operation: Operation): Variant[] {
  const success = successResponse(operation);
  if (!success) return [{ choice: 'catchAll', status: 200, contents: [] }];
  const successStatus = concreteStatus(operation, success);
  const variants: Variant[] = [
    { choice: 'catchAll', status: successStatus, response: success, contents: success.content },
  ];
  const named = new Set<string>();
  const statuses = servedStatuses(operation);
  for (const status of new Set([successStatus, ...statuses])) {
    const response = findResponse(operation, status);
    if (!response || status < 200) continue;
    const code =
      status === successStatus ? undefined : codeRegex(operation, response, status, statuses);
    if (code) variants.push({ choice: 'code', status, response, contents: response.content, code });
    for (const [example, contents] of contentsByExample(response)) {
      const answer = { status, response, contents, example };
      if (code) variants.push({ choice: 'codeAndExample', ...answer, code });
      if (!named.has(example)) variants.push({ choice: 'example', ...answer });
      named.add(example);
    }
  }
  return variants;
}

function servedStatuses(operation: Operation): number[] {
  const statuses = operation.responses.flatMap((response) => {
    if (isExact(response)) return Number(response.status);
    const usual = response.status === 'default' ? USUAL_FOR_DEFAULT : USUAL_IN_RANGE;
    const covered = usual.filter((status) => findResponse(operation, status) === response);
    return [concreteStatus(operation, response), ...covered];
  });
  return [...new Set(statuses)].sort((left, right) => left - right);
}

/** The first status that stands for a range also answers for the codes in it that have no mapping. */
function codeRegex(
  operation: Operation,
  response: Response,
  status: number,
  statuses: number[],
): string {
  if (isExact(response)) return String(status);
  const hundreds = Math.floor(status / 100);
  const siblings = statuses.filter((other) => Math.floor(other / 100) === hundreds);
  const first = siblings.find((other) => findResponse(operation, other) === response);
  if (status !== first) return String(status);
  const taken = siblings.filter((other) => other !== status);
  const rest = `${taken.length > 0 ? `(?!${taken.join('|')})` : ''}${hundreds}[0-9Xx]{2}`;
  const isDefault = response.status === 'default' && status === concreteStatus(operation, response);
  return isDefault ? `${rest}|default` : rest;
}

function isExact({ status }: Response): boolean {
  return /^\d+$/.test(status);
}

function contentsByExample(response: Response): Map<string, Content[]> {
  const byName = new Map<string, Content[]>();
  for (const content of response.content) {
    for (const { name } of content.examples) {
      if (name !== undefined) byName.set(name, [...(byName.get(name) ?? []), content]);
    }
  }
  return byName;
}
