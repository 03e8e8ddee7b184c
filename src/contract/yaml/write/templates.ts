import { jsonEqual, type Path } from '../../../base/json.ts';
import type { RequestReference } from '../../model.ts';
import type { Block } from './writer.ts';

/** The Handlebars text of the value at a place, where the stub builds it from the request. */
export function templateAt({ templates }: Block, at: Path): string | undefined {
  const template = templates.find((value) => jsonEqual([...value.at], [...at]));
  return template?.parts
    .map((part) => (typeof part === 'string' ? part : `{{{ ${expression(part)} }}}`))
    .join('');
}

function expression(reference: RequestReference): string {
  switch (reference.from) {
    case 'url':
    case 'body':
      return `request.${reference.from}`;
    case 'path':
      return reference.index === undefined ? 'request.path' : `request.path.[${reference.index}]`;
    case 'query':
      return `request.query.${segment(reference.name)}.[${reference.index}]`;
    case 'header':
      return `request.headers.${segment(reference.name)}.[${reference.index}]`;
    case 'cookie':
      return `request.cookies.${segment(reference.name)}${reference.index > 0 ? `.[${reference.index}]` : ''}`;
    case 'jsonPath': {
      const quote = reference.path.includes("'") ? '"' : "'";
      return `jsonPath request.body ${quote}${reference.path}${quote}`;
    }
  }
}

function segment(name: string): string {
  return /^[A-Za-z_][\w-]*$/.test(name) ? name : `[${name}]`;
}
