import { percentDecode } from '../../../base/http.ts';
import { parseJava } from '../../../base/regex/parse-java.ts';
import { printEcma } from '../../../base/regex/print-ecma.ts';
import { checkItems } from '../budget.ts';
import {
  assignOrGive,
  type Call,
  complaint,
  type Helpers,
  inputText,
  requiredText,
} from '../call.ts';
import { listOrSingle, textOf } from '../values.ts';

export function checkEncoding(encoding: unknown = 'utf-8'): void {
  if (!/^utf-?8$/i.test(textOf(encoding))) {
    throw new Error(`the encoding "${textOf(encoding)}" is not supported`);
  }
}

function urlDecode(text: string): string {
  return percentDecode(text.replaceAll('+', ' '));
}

function urlEncode({ parameters, options, block }: Call): string {
  const value = block ? block.body() : parameters[0];
  checkEncoding(options.encoding);
  if (options.decode === true) return urlDecode(textOf(value));
  return new URLSearchParams([['', textOf(value)]]).toString().slice(1);
}

function base64(call: Call): string {
  const text = inputText(call);
  if (call.options.decode === true) {
    if (!/^[A-Za-z\d+/]*={0,2}$/.test(text)) throw new Error('the text is not Base64');
    return Buffer.from(text, 'base64').toString();
  }
  const encoded = Buffer.from(text).toString('base64');
  return (call.options.padding ?? true) === true ? encoded : encoded.replaceAll('=', '');
}

/** Java trims spaces and control characters, and nothing beyond ASCII. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charAt(start) <= ' ') start++;
  while (end > start && text.charAt(end - 1) <= ' ') end--;
  return text.slice(start, end);
}

function formData(call: Call): unknown {
  const { parameters, options } = call;
  checkEncoding(options.encoding);
  const fields = new Map<string, string[]>();
  for (const field of requiredText(parameters[0]).split('&')) {
    const [name = '', ...rest] = field.split('=');
    if (rest.every((part) => part === '')) continue;
    const value = trim(rest[0] ?? '');
    const values = fields.get(name) ?? [];
    checkItems(fields.size + values.push(options.urlDecode === true ? urlDecode(value) : value));
    fields.set(name, values);
  }
  const entries = [...fields].map(([name, values]) => [name, listOrSingle(values)]);
  return assignOrGive(call, parameters[1], Object.fromEntries(entries));
}

function regexExtract(call: Call): unknown {
  const [value, source, name] = call.parameters;
  const [text, pattern] = [requiredText(value), requiredText(source)];
  let regex: RegExp;
  try {
    regex = new RegExp(printEcma(parseJava(pattern)), 'gu');
  } catch {
    return complaint(`Invalid regex string ${pattern}`);
  }
  const found = call.rendering.budget.interruptible(() => {
    if (name === undefined) return regex.exec(text)?.slice(0, 1) ?? [];
    const groups: string[] = [];
    for (const match of text.matchAll(regex)) {
      // The translation adds groups of its own, under other names.
      const own = Object.entries(match.groups ?? {}).filter(([key]) => key.startsWith('group'));
      checkItems(groups.push(...own.map(([, group]) => group)));
    }
    return groups;
  });
  if (found.length === 0) return call.options.default ?? complaint(`Nothing matched ${pattern}`);
  return name === undefined ? found[0] : assignOrGive(call, name, listOrSingle(found));
}

export const TEXT_HELPERS: Helpers = {
  base64,
  formData,
  regexExtract,
  trim: (call) => trim(inputText(call)),
  urlEncode,
};
