import { nearest } from '../../base/suggest.ts';
import type { Response } from '../model.ts';
import { childOf, originOf, type SourceNode } from '../source/node.ts';
import { readContents } from './content.ts';
import { asText, isExtension, textOf } from './context.ts';
import type { OperationContext } from './deferred.ts';
import { readParameter } from './parameter.ts';
import type { OperationSource } from './request.ts';
import { readResponseSchema } from './swagger-bodies.ts';

export function readResponses(context: OperationContext, source: OperationSource): Response[] {
  const responses = new Map<string, Response>();
  for (const [key, node] of context.entries(childOf(source.node, 'responses'))) {
    if (isExtension(key)) continue;
    const meant = meantStatus(key);
    const status = meant !== undefined && (meant === key || !responses.has(meant)) ? meant : '';
    if (status !== key) {
      const outcome = status === '' ? 'Its response is ignored' : `It is read as "${status}"`;
      const message = `"${key}" is not a status. ${outcome}.`;
      const hint = 'Write a code from 100 to 599, a range such as 4XX, or "default".';
      context.warn(node, { code: 'invalid-status', message, hint, operation: source.key }, 'key');
    }
    if (status !== '') responses.set(status, readResponse(context, source, status, node));
  }
  if (responses.size === 0) {
    const message = `${source.key} declares no response.`;
    const hint = 'Add one under "responses".';
    context.warn(
      source.node,
      { code: 'no-responses', message, hint, operation: source.key },
      'key',
    );
  }
  return [...responses.values()];
}

function meantStatus(key: string): string | undefined {
  const code = /^\s*([1-5](?:\d\d|XX))(?![\dA-Z])/i.exec(key)?.[1];
  return code?.toUpperCase() ?? nearest(key, ['default']);
}

function readResponse(
  context: OperationContext,
  source: OperationSource,
  status: string,
  reference: SourceNode,
): Response {
  const node = context.open(reference);
  const headers = context.defer(() =>
    context
      .entries(childOf(node, 'headers'))
      .filter(([name]) => name.toLowerCase() !== 'content-type')
      .map(([name, header]) => readParameter(context, context.open(header), name, 'header')),
  );
  return {
    status,
    description: textOf(node, 'description') ?? asText(node) ?? '',
    get headers() {
      return headers() ?? [];
    },
    content: childOf(node, 'content')
      ? readContents(context, node)
      : readResponseSchema(context, source.node, node),
    origin: originOf(node),
  };
}
