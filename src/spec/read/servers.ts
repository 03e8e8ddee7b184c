import { percentDecode } from '../../base/http.ts';
import { childOf, itemsOf, type SourceNode } from '../source/node.ts';
import { asText, type SpecContext, textOf, textsOf } from './context.ts';

const MOST_URLS_PER_SERVER = 64;
const AUTHORITY = /^(?:[^/]*:)?\/\/[^/]*/;
/** A host that lacks its scheme, or a variable with no value in its place. */
const BARE_HOST = /^(?:localhost|[^/]+\.[a-z]{2,}|\d+(?:\.\d+){3}|[^/]+:\d+|\{[^/]*\})(?=\/|$)/i;

/** `api/v1/` gives `/api/v1`, and `/` gives none, unless it comes first among others. */
export function toBasePaths(paths: string[]): string[] {
  const tidy = paths.map((path) => `/${path}`.replace(/\/+/g, '/').replace(/\/$/, ''));
  const distinct = [...new Set(tidy)];
  return distinct.filter((path, index) => path !== '' || (index === 0 && distinct.length > 1));
}

/** The base paths of a `servers` list, or undefined where it names no server. */
export function readServers(
  context: SpecContext,
  servers: SourceNode | undefined,
  specUrl: URL | undefined,
): string[] | undefined {
  if (!servers) return undefined;
  return context.tolerate(() => {
    const list = context.open(servers);
    const items = Array.isArray(list.value) ? itemsOf(list) : [list];
    const urls = items.map(context.open).flatMap((server) => serverPaths(context, server, specUrl));
    return urls.length > 0 ? toBasePaths(urls) : undefined;
  });
}

function serverPaths(context: SpecContext, server: SourceNode, specUrl: URL | undefined): string[] {
  const template = textOf(server, 'url') ?? asText(server);
  if (template === undefined) return [];
  const paths = expand(context, template.trim(), server).map((url) => pathOf(url, specUrl));
  const unknown = /\{([^{}]*)\}/.exec(paths[0] ?? '')?.[1];
  if (unknown === undefined) return paths;
  context.warn(childOf(server, 'url') ?? server, {
    code: 'invalid-server',
    message: `The server variable "${unknown}" has no value, so this base path is not served.`,
    hint: 'Give it a default under "variables", or pass --base-path.',
  });
  return [];
}

/** Every URL that the variables allow, the one with the defaults first. */
function expand(context: SpecContext, template: string, server: SourceNode): string[] {
  let urls = [template];
  const pathStart = AUTHORITY.exec(template)?.[0].length ?? 0;
  for (const [name, variable] of context.entries(childOf(server, 'variables'))) {
    const slot = `{${name}}`;
    const values = [textOf(variable, 'default') ?? [], textsOf(variable, 'enum') ?? []].flat();
    const matters = template.includes(slot, pathStart) || values.some((text) => text.includes('/'));
    const used = [...new Set(matters ? values : values.slice(0, 1))];
    if (used.length === 0) continue;
    urls = urls.flatMap((url) => used.map((value) => url.split(slot).join(value)));
    urls = urls.slice(0, MOST_URLS_PER_SERVER);
  }
  return urls;
}

function pathOf(url: string, specUrl: URL | undefined): string {
  const address = url.replace(/[?#].*/s, '');
  const host = AUTHORITY.exec(address) ?? BARE_HOST.exec(address);
  if (host) return address.slice(host[0].length);
  if (address.startsWith('/')) return address;
  return percentDecode(new URL(`./${address}`, specUrl ?? 'http://localhost/').pathname);
}
