import { locate } from '../base/document.ts';
import type { Finding } from '../base/finding.ts';
import { formatPath } from '../base/json.ts';
import { mediaKind } from '../base/media-type.ts';
import { findDisputes } from '../schema/sample/literal.ts';
import { contentValue } from './examples.ts';
import { concreteStatus, preferredContent, successResponse } from './lookup.ts';
import type { Api, Operation } from './model.ts';

/** A warning for each operation whose default JSON body a literal-minded validator refuses. */
export function checkDisputedBodies(api: Api): Finding[] {
  return api.operations.flatMap((operation) => disputedBody(operation) ?? []);
}

function disputedBody(operation: Operation): Finding | undefined {
  const response = successResponse(operation);
  const content = preferredContent(response?.content ?? []);
  if (!response || !content?.schema || mediaKind(content.mediaType) !== 'json') return undefined;
  const seed = `${operation.key} ${response.status}`;
  const body = contentValue(content, 'response', seed, concreteStatus(operation, response));
  const [dispute] = body.disputed ? findDisputes([content.schema], body.value) : [];
  if (!dispute) return undefined;
  return {
    code: 'stub-value-disputed',
    severity: 'warning',
    message: `A validator that takes the schema literally refuses ${formatPath(dispute.path)} in the body of ${operation.key}: ${dispute.reason}.`,
    hint: 'Mend the keyword. In a oneOf, give the tag of each branch an enum of its own.',
    operation: operation.key,
    ...locate(dispute.origin ?? content.origin),
  };
}
