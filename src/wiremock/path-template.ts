import { escapeRegex } from '../base/regex/dialect.ts';

/** A variable such as `{id}`, or the wildcard `**`, in a `urlPathTemplate`. */
const PLACEHOLDER = /(\{[^}]+\}|\*\*)/;

/** The Java regex that a `urlPathTemplate` stands for, with a group for each placeholder. */
export function templateRegex(template: string): string {
  const parts = template.split(PLACEHOLDER).map((part, at) => {
    if (at % 2 === 0) return escapeRegex(part);
    return part === '**' ? '(.*?)' : '([^/]+)';
  });
  return parts.join('');
}

/** The variables of a path that fits the template, still percent-encoded. */
export function pathVariables(template: string, path: string): Map<string, string> {
  const placeholders = template.split(PLACEHOLDER).filter((_, at) => at % 2 === 1);
  const values = new RegExp(`^${templateRegex(template)}$`).exec(path)?.slice(1) ?? [];
  let wildcards = 0;
  const nameOf = (placeholder = ''): string =>
    placeholder === '**' ? String(wildcards++) : placeholder.replace(/[{}.;*]/g, '');
  return new Map(values.map((value, at) => [nameOf(placeholders[at]), value]));
}
