import { percentDecode } from '../base/http.ts';
import { nearest } from '../base/suggest.ts';
import type { Api } from '../spec/model.ts';
import type { Router } from '../spec/route.ts';
import type { Problem } from './problem.ts';

/** Why no operation takes a request, and which one was likely meant. */
export function explainUnknownRoute(
  apis: Api[],
  router: Router,
  request: { method: string; path: string },
): Problem {
  const { method, path } = request;
  const methods = router.methodsFor(path);
  if (methods.length > 0) {
    return {
      code: 'method-undeclared',
      severity: 'error',
      message: `The spec does not declare ${method} for ${path}.`,
      hint: `Declared: ${methods.join(', ')}.`,
      path: ['request', 'method'],
    };
  }
  const template = nearestTemplate(apis, percentDecode(path));
  return {
    code: 'operation-unknown',
    severity: 'error',
    message: `The spec has no operation for ${method} ${path}.`,
    hint: template ? `Did you mean ${template}?` : 'Add the operation, or correct the URL.',
    path: ['request', 'url'],
  };
}

function nearestTemplate(apis: Api[], path: string): string | undefined {
  const segments = path.split('/');
  const templateByFilledPath = new Map<string, string>();
  for (const operation of apis.flatMap((api) => api.operations)) {
    for (const basePath of ['', ...operation.basePaths]) {
      // Variables take the request's own values, so that only the literal parts can differ.
      const filled = `${basePath}${operation.path}`
        .split('/')
        .map((segment, index) => (segment.includes('{') ? (segments[index] ?? segment) : segment));
      templateByFilledPath.set(filled.join('/'), `${basePath}${operation.path}`);
    }
  }
  const match = nearest(path, templateByFilledPath.keys());
  return match === undefined ? undefined : templateByFilledPath.get(match);
}
