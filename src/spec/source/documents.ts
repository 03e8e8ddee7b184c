import { locate, type Origin, parseDocuments, type SourceDocument } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { isWebUrl } from './download.ts';
import type { SourceFile, SourceFiles } from './files.ts';
import { enclosingResources, identityOf, resolveUrl } from './identities.ts';
import { referenceOf, type SourceNode } from './node.ts';
import { findFragment } from './pointer.ts';
import { type Link, mayLinkToFiles, type Scan, scanLinks } from './scan.ts';

/** YAML or JSON documents joined by `$ref`. All three functions throw a located error. */
export interface Documents {
  root: SourceNode;
  /** What a reference names. That may be another reference. */
  resolve(ref: string, from: Origin): SourceNode;
  /** The node itself, then the target of each reference in turn. */
  chain(node: SourceNode): SourceNode[];
  /** A file that is data, such as an example. */
  readFile(address: string, from: Origin): SourceFile;
}

/** Reads the root, and every file that it refers to. A file that fails does so on first use. */
export async function loadDocuments(files: SourceFiles): Promise<Documents> {
  const fileOf = new Map<SourceDocument, SourceFile>();
  const parsed = new Map<SourceFile, SourceNode>();
  const identified = new Map<string, SourceNode>();
  const targets = new Map<SourceDocument, Map<string, SourceNode>>();
  const following = new Set<unknown>();
  const fileAt = ({ document }: Origin): SourceFile => fileOf.get(document) ?? files.root;
  const identify = (node: SourceNode): void => {
    const { href } = identityOf(node, fileAt(node).url);
    if (!identified.has(href)) identified.set(href, node);
  };

  function parse(file: SourceFile): SourceNode {
    const known = parsed.get(file);
    if (known) return known;
    const document = soleDocument(file);
    const node = { document, path: [], value: document.value };
    fileOf.set(document, file);
    parsed.set(file, node);
    identify(node);
    return node;
  }

  /** A document or schema that calls itself by this address, or else where to read it. */
  function lookUp(address: string, from: Origin): SourceNode | URL {
    const location = fileAt(from).url;
    const identity = resolveUrl(address, identityOf(from, location));
    const found = (identity && identified.get(identity.href)) ?? resolveUrl(address, location);
    if (found) return found;
    const hint = 'Write a relative path or a URL.';
    throw new StubwrightError({ code: 'unresolved-ref', message: 'It is not a valid URI.', hint });
  }

  function find(ref: string, from: Origin): SourceNode {
    const { address, fragment } = splitReference(ref);
    if (address !== '') {
      const found = lookUp(address, from);
      const start = found instanceof URL ? parse(files.get(found, fileAt(from))) : found;
      return findFragment(start, fragment, through);
    }
    // Pointers inside a schema with an `$id` count from it, but authors also count from the top.
    const [top, ...inner] = enclosingResources(from) as [SourceNode, ...SourceNode[]];
    const nearest = inner.at(-1);
    const local = nearest && attempt(() => findFragment(nearest, fragment, through));
    return local ?? findFromTop(top, fragment);
  }

  /** A large spec refers to the same few places thousands of times. */
  function findFromTop(top: SourceNode, fragment: string): SourceNode {
    const known = targets.get(top.document) ?? new Map<string, SourceNode>();
    const target = known.get(fragment) ?? findFragment(top, fragment, through);
    targets.set(top.document, known.set(fragment, target));
    return target;
  }

  function through(reference: SourceNode): SourceNode {
    if (following.has(reference.value)) throw loopError(reference);
    following.add(reference.value);
    try {
      return chain(reference).at(-1) ?? reference;
    } finally {
      following.delete(reference.value);
    }
  }

  function resolve(ref: string, from: Origin): SourceNode {
    return explained(ref, from, '$ref', () => find(ref, from));
  }

  function chain(start: SourceNode): SourceNode[] {
    const nodes = [start];
    let node = start;
    for (let ref = referenceOf(node); ref !== undefined; ref = referenceOf(node)) {
      node = resolve(ref, node);
      if (nodes.some(({ value }) => value === node.value)) throw loopError(start);
      nodes.push(node);
    }
    return nodes;
  }

  function readFile(address: string, from: Origin): SourceFile {
    const url = resolveUrl(address, fileAt(from).url) ?? new URL('invalid:');
    return explained(address, from, 'externalValue', () => files.get(url, fileAt(from)));
  }

  async function follow({ target, from, key, isText }: Link, scan: Scan): Promise<void> {
    const { address } = splitReference(target);
    const found = address === '' ? undefined : attempt(() => lookUp(address, from));
    if (found instanceof URL && isWebUrl(found)) await files.prepare(found);
    if (isText) {
      attempt(() => readFile(target, from));
      return;
    }
    const node = attempt(() => find(target, from));
    if (node) scanLinks(node, key, scan);
  }

  const root = parse(files.root);
  if (mayLinkToFiles(files.root.text)) {
    const scan: Scan = { links: [], identified: [], seen: new Set() };
    scanLinks(root, '', scan);
    // The list grows while it is walked.
    for (const link of scan.links) {
      for (const node of scan.identified.splice(0)) identify(node);
      await follow(link, scan);
    }
  }
  return { root, resolve, chain, readFile };
}

function soleDocument({ text, name }: SourceFile): SourceDocument {
  const [first, second] = parseDocuments(text, name).filter(({ value }) => value !== null);
  if (!second) return first ?? { file: name, value: null, locate: () => ({ file: name }) };
  throw new StubwrightError({
    code: 'syntax-error',
    message: 'The file holds more than one YAML document.',
    hint: 'Remove the "---" line above, or give each document a file of its own.',
    ...second.locate([]),
  });
}

function splitReference(ref: string): { address: string; fragment: string } {
  const mark = ref.indexOf('#');
  if (mark < 0) return { address: ref.trim(), fragment: '' };
  return { address: ref.slice(0, mark).trim(), fragment: ref.slice(mark + 1) };
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof StubwrightError) return undefined;
    throw error;
  }
}

/** Places a failure at the reference, unless it has a line of its own in the file referred to. */
function explained<Result>(ref: string, from: Origin, key: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof StubwrightError) || error.finding.line !== undefined) throw error;
    const { code, message, hint } = error.finding;
    const shown = ref.replace(/\/\/[^/]*@/, '//').replace(/\?[^#]*/, '');
    throw new StubwrightError({
      code: code === 'file-unreadable' ? 'unresolved-ref' : code,
      message: `Cannot follow "${shown}". ${message}`,
      hint,
      ...locate(from, key),
    });
  }
}

function loopError(reference: SourceNode): StubwrightError {
  return new StubwrightError({
    code: 'unresolved-ref',
    message: 'The reference leads round in a loop, and never to a value.',
    hint: 'Replace one reference of the loop with the thing itself.',
    ...locate(reference, '$ref'),
  });
}
