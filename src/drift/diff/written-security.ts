// The parts of security that the `Api` model leaves out.
import type { Operation } from '../../spec/model.ts';
import { textOf } from '../../spec/read/context.ts';
import type { Documents } from '../../spec/source/documents.ts';
import { childOf, itemsOf, membersOf, type SourceNode } from '../../spec/source/node.ts';
import type { Pair, Scope } from './model.ts';
import { memberOfOperation, open } from './written.ts';

const URL_KEYS = ['authorizationUrl', 'tokenUrl', 'openIdConnectUrl'];

export function diffWrittenSecurity(
  scope: Scope,
  documents: Pair<Documents>,
  { before, after }: Pair<Operation>,
): void {
  const report = (message: string): void =>
    scope.report({ code: 'change-undecided', message, origin: after.origin, identity: message });

  const unusable = unusableSchemes(documents.before, before);
  for (const name of unusableSchemes(documents.after, after)) {
    if (unusable.includes(name)) continue;
    report(`The security scheme "${name}" is undeclared or incomplete, so it is not compared.`);
  }
  const urls = tokenUrls(documents.after, after);
  // With no tokens left, the change is one of schemes, which is judged.
  if (urls.length === 0) return;
  for (const url of tokenUrls(documents.before, before)) {
    if (!urls.includes(url)) report(`Clients can no longer get their tokens through ${url}.`);
  }
}

function unusableSchemes(documents: Documents, operation: Operation): string[] {
  const list = memberOfOperation(operation, 'security') ?? childOf(documents.root, 'security');
  const written = itemsOf(open(documents, list)).flatMap(membersOf);
  const usable = operation.security.flat().map(({ name }) => name);
  return written.map(([name]) => name).filter((name) => !usable.includes(name));
}

function tokenUrls(documents: Documents, { security }: Operation): string[] {
  const field = (node: SourceNode | undefined, key: string): SourceNode | undefined =>
    open(documents, childOf(node, key));
  const { root } = documents;
  return security.flat().flatMap(({ name }) => {
    const declared =
      field(root, 'securityDefinitions') ?? field(field(root, 'components'), 'securitySchemes');
    const scheme = field(declared, name);
    const flows = membersOf(field(scheme, 'flows')).map(([, flow]) => flow);
    return [scheme, ...flows].flatMap((node) => URL_KEYS.flatMap((key) => textOf(node, key) ?? []));
  });
}
