import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import type Handlebars from 'handlebars';
import { HELPERS } from './helpers.ts';
import { PATH, wholeModel } from './model.ts';
import { compilePathOnly, type PathModel } from './path-only.ts';

export type Template = (model: object) => string;

const BUILT_IN_HELPERS = ['if', 'unless', 'each', 'with', 'lookup'];

/** WireMock's helpers that take no parameter, and so look like a missing value. */
const BARE_HELPERS = new Set(['now', 'randomValue', 'randomInt', 'randomDecimal', 'hostname']);

/** In Java's Handlebars a backslash escapes one whole `{{…}}`, and nothing escapes a backslash. */
const ESCAPED_TAG = /\\(\{(?=\{)(?:(?!\{\{).)*?\}\})|\\(?=\{\{)/gs;

/** Holds the place of literal text while a template is parsed. No input can guess it. */
const MARKER = randomUUID();
const MARKED_LITERAL = new RegExp(`${MARKER}(\\d+);`, 'g');

/** Stated outright, or Handlebars prints a warning for each refusal. */
const OWN_DATA_ONLY = { allowProtoPropertiesByDefault: false, allowProtoMethodsByDefault: false };

const PRINT = 'print as text';

let engine: typeof Handlebars | undefined;

/** Throws for a template that is malformed or calls a helper that we lack. */
export function compileTemplate(source: string): Template {
  if (!source.includes('{{')) return () => source;
  return compileWithHandlebars(source);
}

/** As `compileTemplate`, giving the bytes in pieces. */
export function compileBodyTemplate(source: string): (model: object) => Buffer[] {
  const renderPieces = compilePathOnly(source);
  if (!renderPieces) {
    const render = compileTemplate(source);
    return (model) => [Buffer.from(render(model))];
  }
  return (model) => {
    const pieces: Buffer[] = [];
    renderPieces((model as { [PATH]: PathModel })[PATH], pieces);
    return pieces;
  };
}

function compileWithHandlebars(source: string): Template {
  // WireMock hands Handlebars only what lies between the first and the last braces.
  const start = source.indexOf('{{');
  const end = source.lastIndexOf('}}') + 2;
  if (start < 0 || end < start + 2) return () => source;
  const [before, after] = [source.slice(0, start), source.slice(end)];

  const literals: string[] = [];
  const marked = source
    .slice(start, end)
    .replace(ESCAPED_TAG, (backslash, tag) => `${MARKER}${literals.push(tag ?? backslash) - 1};`);
  engine ??= createEngine();
  const tree = engine.parseWithoutProcessing(marked);
  prepare(tree, literals);
  const render = engine.compile(tree, { ignoreStandalone: true, compat: true });
  return (model) => before + render(wholeModel(model), OWN_DATA_ONLY) + after;
}

function createEngine(): typeof Handlebars {
  const library: typeof Handlebars = createRequire(import.meta.url)('handlebars');
  const created = library.create();
  created.registerHelper({ ...HELPERS, [PRINT]: (value: unknown) => String(value ?? '') });
  return created;
}

interface TreeNode {
  type?: string;
  loc?: unknown;
  value?: unknown;
  path?: { original: string };
  params?: unknown[];
  hash?: unknown;
}

/** Puts the literals back and checks the helpers, all through the syntax tree. */
function prepare(value: unknown, literals: string[]): void {
  if (typeof value !== 'object' || value === null) return;
  const node: TreeNode = value;
  if (typeof node.value === 'string') {
    node.value = node.value.replace(MARKED_LITERAL, (_, at) => literals[Number(at)] ?? '');
  }
  if (node.path) checkHelper(node.path.original, Boolean(node.params?.length || node.hash));
  for (const child of Object.values(node)) prepare(child, literals);
  if (node.type === 'MustacheStatement') printUnescaped(node);
}

/** WireMock escapes nothing. Handlebars' own `noEscape` would add two adjacent numbers up. */
function printUnescaped(node: TreeNode): void {
  const { path, params, hash, loc } = node;
  const printed =
    params?.length || hash ? { type: 'SubExpression', path, params, hash, loc } : path;
  const print = { type: 'PathExpression', original: PRINT, parts: [PRINT], depth: 0, loc };
  Object.assign(node, { path: print, params: [printed], hash: undefined, escaped: false });
}

function checkHelper(name: string, hasParameters: boolean): void {
  if (Object.hasOwn(HELPERS, name) || BUILT_IN_HELPERS.includes(name)) return;
  if (hasParameters || BARE_HELPERS.has(name)) {
    throw new Error(`the template helper "${name}" is not supported`);
  }
}
