import { escapeXml } from '../../base/xml-escape.ts';
import { printable } from '../terminal.ts';

/** HTML that `html` wrote. Nothing else can make one, so all other text gets escaped. */
class Markup {
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  toString(): string {
    return this.#source;
  }
}

export type { Markup };

/** `false` and `undefined` write nothing, for parts that hang on a condition. */
export type Content = Markup | string | number | false | undefined | Content[];

/** A template whose values stay text, between tags and in double-quoted attributes. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  const pieces = parts.map((part, index) => withoutIndent(part) + sourceOf(values[index]));
  return new Markup(pieces.join(''));
}

function withoutIndent(part: string): string {
  return part.replace(/\n +/g, '\n');
}

function sourceOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Markup) return content.toString();
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  return escapeXml(printable(String(content))).replaceAll('"', '&quot;');
}
