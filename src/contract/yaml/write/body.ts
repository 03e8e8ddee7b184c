import { formatPath, type Json, type JsonObject } from '../../../base/json.ts';
import { stringifyJson } from '../../../base/json-text.ts';
import type { Body, FormBody, PathRule, TextBody } from '../../model.ts';
import { writeJsonExample } from './json-body.ts';
import { bodyMatcher, exampleOf, textOf } from './matchers.ts';
import { writeMultipart } from './multipart.ts';
import { templateAt } from './templates.ts';
import { type Block, lose, storeFile, stubAccepts } from './writer.ts';

/** The keys that hold a body, and those that it adds to `matchers`. */
export interface WrittenBody {
  keys: JsonObject;
  matchers: JsonObject;
}

export function writeBody(block: Block, body: Body | undefined): WrittenBody {
  if (!body) return { keys: {}, matchers: {} };
  if (body.kind === 'multipart') return writeMultipart(block, body);
  const file = block.writer.kept?.bodies[block.key];
  if (body.kind === 'binary') {
    return { keys: { bodyFromFileAsBytes: file ?? storeFile(block, body.sent) }, matchers: {} };
  }
  const { example, matchers } = writeExample(block, body);
  const rules =
    'rules' in body ? body.rules.flatMap((rule) => writeRule(block, rule, body.kind)) : [];
  const inline: JsonObject = example === undefined ? {} : { body: example };
  return {
    keys: file ? { bodyFromFile: file } : inline,
    matchers: { body: [...matchers, ...rules] },
  };
}

interface Example {
  example: Json | undefined;
  matchers: JsonObject[];
}

function writeExample(block: Block, body: Exclude<Body, { sent: Buffer }>): Example {
  switch (body.kind) {
    case 'json': {
      const { example, matchers } = writeJsonExample(block, body);
      // A bare string would be read as the body's text, and a bare null as no body.
      const isAmbiguous = example === null || typeof example === 'string';
      return { example: isAmbiguous ? stringifyJson(example) : example, matchers };
    }
    case 'text':
      return writeText(block, body);
    case 'form':
      return writeForm(block, body);
    case 'xml': {
      if (body.sent !== body.accepts) {
        lose(block, ['body'], 'two differing documents', "both sides now have the stub's");
      }
      const xml = stubAccepts(block) ? body.accepts : body.sent;
      return { example: templateAt(block, ['body']) ?? xml, matchers: [] };
    }
  }
}

function writeText(block: Block, { sent, accepts }: TextBody): Example {
  const example = templateAt(block, ['body']) ?? exampleOf(block, ['body'], sent, accepts);
  const matcher = accepts.type === 'equal' ? undefined : bodyMatcher(block, ['body'], accepts);
  return { example, matchers: matcher ? [matcher] : [] };
}

function writeForm(block: Block, { sent: encoded, fields }: FormBody): Example {
  const examples = new Map<string, string[]>();
  const matchers: JsonObject[] = [];
  for (const { name, sent, accepts } of fields) {
    const at = ['body', name];
    const text = textOf(exampleOf(block, at, sent, accepts));
    const matcher = accepts.type === 'equal' ? undefined : bodyMatcher(block, at, accepts);
    if (matcher && !examples.has(name)) matchers.push({ path: formatPath([name]), ...matcher });
    if (text !== undefined) examples.set(name, [...(examples.get(name) ?? []), text]);
  }
  // Text keeps the encoding and the order that were written.
  const isPlain = fields.every(
    ({ sent, accepts }) => accepts.type === 'equal' && accepts.value === sent,
  );
  if (isPlain && fields.length > 0) return { example: encoded, matchers };
  const entries = [...examples].map(([name, texts]) => [name, texts.length > 1 ? texts : texts[0]]);
  return { example: Object.fromEntries(entries), matchers };
}

function writeRule(block: Block, { path, matcher }: PathRule, kind: 'json' | 'xml'): JsonObject[] {
  // XML says null by leaving the node out.
  if (kind === 'xml' && matcher.type === 'absent') return [{ path, type: 'by_null' }];
  const at = matcher.writtenAt?.slice(1) ?? ['body'];
  if (matcher.optional) lose(block, at, 'an optional value', 'it is now required');
  const written = bodyMatcher(block, at, matcher);
  return written ? [{ path, ...written }] : [];
}
