import { valueText } from '../../../src/base/json-text.ts';
import { escapeXml } from '../../../src/base/xml-escape.ts';

/** A list gives its field once for each item. */
function pairsOf(fields) {
  return Object.entries(fields).flatMap(([name, value]) =>
    [value].flat().map((item) => [name, valueText(item)]),
  );
}

const element = ([name, text]) => `<${name}>${escapeXml(text)}</${name}>`;
const part = ([name, text]) =>
  `--edge\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${text}\r\n`;

/** The bodies other than JSON that an object's fields can be sent as. */
export const ENCODINGS = {
  form: {
    mediaType: 'application/x-www-form-urlencoded',
    encode: (fields) => String(new URLSearchParams(pairsOf(fields))),
  },
  xml: {
    mediaType: 'application/xml',
    encode: (fields) => `<item>${pairsOf(fields).map(element).join('')}</item>`,
  },
  multipart: {
    mediaType: 'multipart/form-data; boundary=edge',
    // One part for each name: WireMock cannot fill a template where a name repeats.
    encode: (fields) => `${[...new Map(pairsOf(fields))].map(part).join('')}--edge--\r\n`,
  },
};
