import {
  buildASTSchema,
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  introspectionTypes,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  parse,
  specifiedScalarTypes,
  type TypeDefinitionNode,
  validateSchema,
  visit,
} from 'graphql';
import { messageOf, StubwrightError } from '../../base/error.ts';
import { nearest } from '../../base/suggest.ts';
import { readText } from '../../base/text-file.ts';

/** The schema in an SDL file. Directives need no definition, as frameworks bring their own. */
export function loadGraphqlSchema(file: string): GraphQLSchema {
  const text = readText(file);
  try {
    const document = withBaseTypes(parse(text));
    requireKnownTypes(document);
    const schema = buildASTSchema(document, { assumeValidSDL: true });
    const [flaw] = validateSchema(schema);
    if (flaw) throw flaw;
    return schema;
  } catch (error) {
    throw new StubwrightError({
      code: 'graphql-schema-invalid',
      message: `The GraphQL schema cannot be used. ${messageOf(error)}`,
      hint: 'Give the whole schema in one file, in the schema definition language.',
      file,
      ...(error instanceof GraphQLError && error.locations?.[0]),
    });
  }
}

/** A subgraph may write `extend type Query` with no such type before it. */
function withBaseTypes(document: DocumentNode): DocumentNode {
  const defined = new Set(definedNames(document));
  const definitions = document.definitions.map((node) => {
    if (!isTypeExtensionNode(node) || defined.has(node.name.value)) return node;
    defined.add(node.name.value);
    return { ...node, kind: node.kind.replace('Extension', 'Definition') } as TypeDefinitionNode;
  });
  return { ...document, definitions };
}

function definedNames({ definitions }: DocumentNode): string[] {
  return definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value);
}

/** The library's own complaint has no place. */
function requireKnownTypes(document: DocumentNode): void {
  const builtIn = [...specifiedScalarTypes, ...introspectionTypes].map(({ name }) => name);
  const known = new Set([...definedNames(document), ...builtIn]);
  visit(document, {
    NamedType(node): void {
      const name = node.name.value;
      if (known.has(name)) return;
      const match = nearest(name, known);
      const question = match === undefined ? '' : ` Did you mean "${match}"?`;
      throw new GraphQLError(`Unknown type "${name}".${question}`, { nodes: node });
    },
  });
}
