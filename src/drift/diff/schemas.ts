import type { Origin } from '../../base/document.ts';
import { formatPath, valueAt } from '../../base/json.ts';
import type { ChangeKind, SchemaChange } from '../../schema/compare/model.ts';
import { forSameValue } from '../../schema/composition.ts';
import type { Direction, Schema } from '../../schema/model.ts';
import { possibleTypes, schemasAt } from '../../schema/navigate.ts';
import type { MessageSite, Pair, Scope } from './model.ts';
import type { RuleCode } from './rules.ts';

interface Place {
  /** Starts a sentence: `The request body`. */
  title: string;
  origin: Origin;
  site: MessageSite;
  /** Whether the wire carries scalars as bare text, so that `1` and `"1"` are one. */
  isText: boolean;
}

interface Verdicts {
  byKind: Partial<Record<ChangeKind, RuleCode>>;
  otherwise: RuleCode;
}

const BREAKING_EFFECTS = { request: 'narrowed', response: 'widened' } as const;

const VERDICTS: Record<Direction, Record<'breaking' | 'harmless', Verdicts>> = {
  request: {
    breaking: {
      byKind: { required: 'request-field-required', 'property-added': 'request-field-required' },
      otherwise: 'request-narrowed',
    },
    harmless: {
      byKind: {
        'property-added': 'request-field-added',
        'property-removed': 'request-field-removed',
      },
      otherwise: 'request-widened',
    },
  },
  response: {
    breaking: {
      byKind: {
        required: 'response-field-optional',
        'property-removed': 'response-field-optional',
        // Clients are expected to pass over fields that they do not know, even in a closed object.
        'property-added': 'response-field-added',
        enum: 'response-enum-widened',
      },
      otherwise: 'response-widened',
    },
    harmless: {
      byKind: {
        'property-added': 'response-field-added',
        'property-removed': 'response-field-removed',
      },
      otherwise: 'response-narrowed',
    },
  },
};

export function diffSchemas(scope: Scope, schemas: Pair<Schema>, place: Place): void {
  const { site, title } = place;
  const { direction } = site;
  const changes = scope.comparer
    .compare(schemas.before, schemas.after, direction)
    .filter((change) => !(place.isText && isSameText(change, schemas, direction)));
  const breaks = changes.filter(({ effect }) => effect === BREAKING_EFFECTS[direction]);
  for (const change of changes) {
    const code = judge(change, direction);
    if (!code || breaks.some((other) => isOtherHalf(change, other))) continue;
    const at = change.path.length > 0 ? ` at ${formatPath(change.path)}` : '';
    const within = change.schemaName === undefined ? '' : ` (schema ${change.schemaName})`;
    scope.report({
      code,
      message: `${title}${at}${within}: ${change.detail}.`,
      origin: keywordOrigin(change) ?? place.origin,
      site: site.part === 'body' ? { ...site, path: change.path } : site,
      identity: change.id,
      sharedName: sharedNameOf(change),
      schemaChange: change,
    });
  }
}

/** A replaced type, format or pattern both narrows and widens, and the break says it all. */
function isOtherHalf(change: SchemaChange, breaking: SchemaChange): boolean {
  return (
    change.effect !== breaking.effect &&
    !change.property &&
    change.detail === breaking.detail &&
    formatPath(change.path) === formatPath(breaking.path)
  );
}

/** The keyword's own place, where the spec spells it as the model does. */
function keywordOrigin({ origin, keyword }: SchemaChange): Origin | undefined {
  if (!origin || keyword === undefined) return origin;
  const path = [...origin.path, keyword];
  return valueAt(origin.document.value, path) === undefined ? origin : { ...origin, path };
}

/** Undefined for the harmless half of a change that both narrows and widens. */
function judge(change: SchemaChange, direction: Direction): RuleCode | undefined {
  const { kind, effect, property } = change;
  if (effect === 'undecided') return 'change-undecided';
  if (kind === 'deprecated') return 'deprecation-changed';
  if (kind === 'default') return `${direction}-default-changed`;
  const breaks = effect === BREAKING_EFFECTS[direction];
  if (property?.required && property.closed && !breaks) return undefined;
  const { byKind, otherwise } = VERDICTS[direction][breaks ? 'breaking' : 'harmless'];
  return byKind[kind] ?? otherwise;
}

/** Whether scalars of a lost type still arrive, as text that the receiver takes unchecked. */
function isSameText(change: SchemaChange, schemas: Pair<Schema>, direction: Direction): boolean {
  const isRequest = direction === 'request';
  if (change.kind !== 'type' || change.effect !== BREAKING_EFFECTS[direction]) return false;
  const sent = schemasAt(isRequest ? schemas.before : schemas.after, change.path);
  const received = schemasAt(isRequest ? schemas.after : schemas.before, change.path);
  const isScalar = (schema: Schema): boolean =>
    !schema.type?.includes('array') && !schema.type?.includes('object');
  return (
    sent.flatMap(forSameValue).every(isScalar) &&
    received.length > 0 &&
    received.every((schema) => possibleTypes(schema).has('string')) &&
    !received.flatMap(forSameValue).some(limitsText)
  );
}

function limitsText(schema: Schema): boolean {
  const { pattern, format, minLength, maxLength, not } = schema;
  return [schema.enum, pattern, format, minLength, maxLength, not].some(
    (keyword) => keyword !== undefined,
  );
}

/** `Pet.owner.name: …`, which holds no operation and no position in a list. */
function sharedNameOf(change: SchemaChange): string | undefined {
  const { schemaName, origin, kind, path, property, detail } = change;
  if (schemaName === undefined) return undefined;
  const pointer = origin?.path ?? [];
  const fields = pointer.filter((_, index) => pointer[index - 1] === 'properties');
  const field = property || kind === 'required' ? path.at(-1) : undefined;
  if (field !== undefined && fields.at(-1) !== field) fields.push(field);
  return `${[schemaName, ...fields].join('.')}: ${detail}`;
}
