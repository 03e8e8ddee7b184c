import { MASK } from '../base/credentials.ts';
import { messageOf } from '../base/error.ts';
import { valueAt } from '../base/json.ts';
import type { HttpContract } from '../contract/model.ts';
import { toWireRequest } from '../contract/wire.ts';
import { type Stub, stubName } from '../server/stub.ts';
import { describeCondition } from '../wiremock/match/differences.ts';
import { matchesRequest } from '../wiremock/match/request.ts';
import type { StubMapping } from '../wiremock/model.ts';
import { isSecretField, type Masker } from './mask.ts';
import type { Layer, Source, StubDetail, StubRef } from './protocol.ts';
import type { View } from './view.ts';

const OUR_LAYERS: Layer[] = ['contract', 'strict', 'variant', 'catch-all'];

export function labelOf(mapping: StubMapping, name: string): string | undefined {
  const value = valueAt(mapping.metadata, ['stubwright', name]);
  return typeof value === 'string' ? value : undefined;
}

/** The mapping may have left the server since it answered. */
export function layerIn({ state, subject }: View, mapping: StubMapping): Layer {
  const live = state.stubs.find(mapping.id);
  if (live?.mapping === mapping && live.source === 'added') return 'added';
  const own = OUR_LAYERS.find((layer) => layer === labelOf(mapping, 'layer'));
  return own ?? (live || subject.sourceOf(mapping.id) ? 'mapping' : 'added');
}

export function stubRef(view: View, mapping: StubMapping, mask: Masker): StubRef {
  return { id: mapping.id, name: mask.text(stubName(mapping)), layer: layerIn(view, mapping) };
}

/** By name, since an archive's mappings know no more of their contracts. */
export function contractOf(view: View, mapping: StubMapping): HttpContract | undefined {
  if (layerIn(view, mapping) !== 'contract') return undefined;
  const name = labelOf(mapping, 'contract');
  const namesakes = view.subject.contracts.filter((contract) => contract.name === name);
  if (namesakes.length < 2) return namesakes[0];
  const written = view.subject.sourceOf(mapping.id);
  const isWrittenThere = (contract: HttpContract): boolean => {
    const { file, line } = contract.locate([]);
    return file === written?.file && line === written.line;
  };
  const fitting = namesakes.filter(({ request }) =>
    matchesRequest(mapping.request, toWireRequest(request)),
  );
  return namesakes.find(isWrittenThere) ?? (fitting.length === 1 ? fitting[0] : undefined);
}

export function stubSource(view: View, mapping: StubMapping): Source | undefined {
  if (layerIn(view, mapping) === 'added') return undefined;
  const { subject } = view;
  return subject.place(contractOf(view, mapping)?.locate([]) ?? subject.sourceOf(mapping.id));
}

/** Builds the stub's response. */
export function stubDetail(view: View, stub: Stub, mask: Masker): StubDetail {
  const { mapping, priority } = stub;
  return {
    ...stubRef(view, mapping, mask),
    priority,
    status: mapping.response.status ?? 200,
    consumer: labelOf(mapping, 'consumer'),
    source: stubSource(view, mapping),
    matches: demandsOf(stub).map(({ field, expected }) => ({
      field,
      expected: preferenceOf(mapping, field) ?? maskValue(field, expected, mask),
    })),
    hasExample: contractOf(view, mapping) !== undefined,
  };
}

/** The regexes that read `Prefer` and `Accept` are past reading. The stub's name has their gist. */
function preferenceOf(mapping: StubMapping, field: string): string | undefined {
  const layer = labelOf(mapping, 'layer');
  if (layer !== 'variant' && layer !== 'catch-all') return undefined;
  const choices = stubName(mapping).slice(labelOf(mapping, 'operation')?.length);
  const [, preferred, accepted] = /^ \((.*?)(?:(?:, )?accept=(.*))?\)$/.exec(choices) ?? [];
  if (field === 'header Prefer' && preferred) return `asking for ${preferred}`;
  return field === 'header Accept' && accepted ? `asking for ${accepted}` : undefined;
}

/** One side of a condition or a difference. */
export function maskValue(field: string, value: string, mask: Masker): string {
  if (value !== 'absent' && isSecretField(field, mask.isName)) return MASK;
  return /^(?:url|path)$/.test(field) ? mask.url(value) : mask.quote(value);
}

function demandsOf({ matcher, mapping }: Stub): StubDetail['matches'] {
  const { scenarioName, requiredScenarioState: expected } = mapping;
  const state = scenarioName && expected ? [{ field: `scenario ${scenarioName}`, expected }] : [];
  try {
    return [...matcher.conditions().map(describeCondition), ...state];
  } catch (error) {
    return [{ field: 'stub', expected: `unusable: ${messageOf(error)}` }];
  }
}
