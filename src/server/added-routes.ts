import { messageOf } from '../base/error.ts';
import { jsonReply, type Reply } from './reply.ts';

/** A route that a server's caller brings. */
export interface AddedRoute {
  method: 'GET' | 'POST';
  /** Such as `/things/{id}`. A mock server has it below `/__admin`, behind that API's guard. */
  path: string;
  /** While this holds, a mock server also has it at the root, where no stub takes the path. */
  isAlsoAtRoot?(): boolean;
  /** `parts` are what stands for the names in braces, decoded. */
  answer(call: { parts: string[]; query: URLSearchParams }): Reply | Promise<Reply>;
}

/** The routes, of any method, whose path is that of `url`. */
export function routesAt(routes: AddedRoute[], url: string): AddedRoute[] {
  const segments = segmentsOf(url);
  return routes.filter(({ path }) => {
    const wanted = segmentsOf(path);
    if (wanted.length !== segments.length) return false;
    return wanted.every((segment, at) => isVariable(segment) || segment === segments[at]);
  });
}

/** Answers with the one of `routesAt(url)` that has the method. Never rejects. */
export async function answerRoute(
  onPath: AddedRoute[],
  method: string | undefined,
  url: string,
): Promise<Reply> {
  const route = onPath.find((each) => each.method === (method === 'HEAD' ? 'GET' : method));
  if (!route) {
    const allowed = onPath.map((each) => each.method).join(', ');
    return jsonReply(405, { message: `This route takes ${allowed}.` }, [['Allow', allowed]]);
  }
  const wanted = segmentsOf(route.path);
  const parts = segmentsOf(url).filter((_, at) => isVariable(wanted[at] ?? ''));
  const query = new URLSearchParams(url.replace(/^[^?]*/, ''));
  try {
    return await route.answer({ parts: parts.map(decodeURIComponent), query });
  } catch (error) {
    return jsonReply(error instanceof URIError ? 400 : 500, { message: messageOf(error) });
  }
}

function segmentsOf(url: string): string[] {
  const [path = ''] = url.split('?');
  return path.replace(/\/$/, '').split('/').slice(1);
}

function isVariable(segment: string): boolean {
  return segment.startsWith('{');
}
