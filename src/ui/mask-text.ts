import { MASK } from '../base/credentials.ts';
import { percentDecode } from '../base/http.ts';

export type NameTest = (name: string) => boolean;
/** Gives what is shown in place of a credential. */
export type Hide = (value: string) => string;

/** Each finds a name, and matches up to where its value starts. `value` then takes the value. */
const NOTATIONS: { name: RegExp; value: RegExp }[] = [
  // JSON, whole or cut short, and GraphQL arguments.
  { name: /(?<![\w-])([\w-]{1,100})"?\s{0,9}:\s{0,9}"/g, value: /(?:[^"\\]|\\.)*/y },
  { name: /"([\w-]{1,100})"\s{0,9}:\s{0,9}(?=-?\d)/g, value: /[\d.eE+-]+/y },
  // The same inside a JSON string.
  { name: /(?<![\w-])([\w-]{1,100})(?:\\")?\s{0,9}:\s{0,9}\\"/g, value: /[^"\\]*/y },
  // Queries and forms.
  { name: /(?<![\w%.[\]-])([\w%.[\]-]{1,100})=(?!["'=])/g, value: /[^&\s"]*/y },
  // XML attributes and elements.
  { name: /(?<![\w-])([\w-]{1,100})="/g, value: /[^"]*/y },
  { name: /(?<![\w-])([\w-]{1,100})='/g, value: /[^']*/y },
  { name: /<([\w:.-]{1,100})(?:\s[^<>]{0,500})?>/g, value: /<!\[CDATA\[.*?(?:\]\]>|$)|[^<]*/sy },
  // Multipart fields.
  {
    name: /; name="([^"]{1,100})".{0,500}\r\n(?:.{1,500}\r\n){0,9}\r\n/g,
    value: /.*?(?=\r\n--|$)/sy,
  },
  // YAML, and lines of plain text.
  { name: /^ {0,99}([\w-]{1,100}): +(?!")/gm, value: /.*/y },
];
const JWT = /(?<![\w-])eyJ[\w-]{8,}(?:\.[\w-]*){0,2}/g;

/** Hides the values that stand after a credential's name, in any of the usual notations. */
export function maskNamedValues(text: string, isName: NameTest, hide: Hide = () => MASK): string {
  let masked = text;
  for (const { name, value } of NOTATIONS) {
    let result = '';
    let done = 0;
    for (const found of masked.matchAll(name)) {
      if (found.index < done || !isName(percentDecode(found[1] ?? ''))) continue;
      const start = found.index + found[0].length;
      value.lastIndex = start;
      const secret = value.exec(masked)?.[0] ?? '';
      if (secret.trim() === '') continue;
      result += masked.slice(done, start) + hide(secret);
      done = start + secret.length;
    }
    masked = result + masked.slice(done);
  }
  return masked.replace(JWT, (token) => hide(token));
}
