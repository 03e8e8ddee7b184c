import {
  type DocumentNode,
  doTypesOverlap,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { type JsonObject, member } from '../../base/json.ts';

/** A valid query, as a server would execute it. */
export interface Execution {
  schema: GraphQLSchema;
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables: JsonObject;
}

/** The fields that selections ask of an object of one type, by their names in the response. */
export function selectedFields(
  execution: Execution,
  type: GraphQLObjectType,
  sets: SelectionSetNode[],
): Map<string, FieldNode[]> {
  const { schema, document } = execution;
  const fields = new Map<string, FieldNode[]>();
  // The loop also reaches the sets that fragments add, each once.
  const open = new Set(sets);
  for (const { selections } of open) {
    for (const node of selections.filter((each) => isIncluded(each, execution))) {
      if (node.kind === Kind.FIELD) {
        const key = (node.alias ?? node.name).value;
        fields.set(key, [...(fields.get(key) ?? []), node]);
        continue;
      }
      const { typeCondition, selectionSet } =
        node.kind === Kind.INLINE_FRAGMENT ? node : fragmentNamed(document, node.name.value);
      const condition = typeCondition ? schema.getType(typeCondition.name.value) : type;
      if (doTypesOverlap(schema, condition as GraphQLCompositeType, type)) open.add(selectionSet);
    }
  }
  return fields;
}

function fragmentNamed({ definitions }: DocumentNode, name: string): FragmentDefinitionNode {
  return definitions.find(
    (node) => node.kind === Kind.FRAGMENT_DEFINITION && node.name.value === name,
  ) as FragmentDefinitionNode;
}

function isIncluded({ directives = [] }: SelectionNode, execution: Execution): boolean {
  return directives.every(({ name, arguments: [condition] = [] }) => {
    if (!condition || (name.value !== 'skip' && name.value !== 'include')) return true;
    const { value } = condition;
    const holds =
      value.kind === Kind.VARIABLE
        ? variableValue(value.name.value, execution)
        : valueFromASTUntyped(value);
    return (holds === true) === (name.value === 'include');
  });
}

function variableValue(name: string, { operation, variables }: Execution): unknown {
  const definition = operation.variableDefinitions?.find(
    ({ variable }) => variable.name.value === name,
  );
  const fallback = definition?.defaultValue;
  return member(variables, name) ?? (fallback && valueFromASTUntyped(fallback));
}
