import { locate } from '../base/document.ts';
import { splitUrl } from '../base/http.ts';
import { type Stub, stubName } from '../server/stub.ts';
import type { Api, Operation } from '../spec/model.ts';
import { urlFieldOf } from '../wiremock/match/conditions.ts';
import type { StubMapping } from '../wiremock/model.ts';
import { createMasker, type Masker } from './mask.ts';
import type { OperationDetail, OperationSummary } from './protocol.ts';
import { labelOf, layerIn, stubDetail } from './stubs.ts';
import type { Subject } from './subject.ts';
import { Gone, type View } from './view.ts';

/** An operation, or a route that is in no spec. */
interface Place {
  id: string;
  method: string;
  path: string;
  operation?: Operation;
}

interface Group extends Place {
  /** In order of precedence. */
  stubs: Stub[];
}

/** The latest grouping. A subject belongs to one server. */
const grouped = new WeakMap<Subject, { revision: number; groups: Map<string, Group> }>();

export function operationId({ apis }: Subject, title: Api['title'], key: string): string {
  return apis.length > 1 ? `${key} (${title})` : key;
}

/** Our own stubs name their operation. Others go where their method and path lead. */
export function placeOf(subject: Subject, mapping: StubMapping, mask: Masker): Place {
  const key = labelOf(mapping, 'operation');
  if (key !== undefined) {
    const [method = '', ...path] = key.split(' ');
    const id = operationId(subject, labelOf(mapping, 'spec') ?? '', key);
    return { id, method, path: path.join(' ') };
  }
  const { request } = mapping;
  const method = request.method ?? 'ANY';
  const field = urlFieldOf(request);
  const written = field ? String(request[field]) : '(any path)';
  const path = field === 'url' ? splitUrl(written).path : written;
  const route = field && subject.router.match(method, path.replaceAll('[^/]', '_'));
  if (!route) return { id: `${method} ${mask.text(path)}`, method, path: mask.text(path) };
  const { api, operation } = route;
  return { id: operationId(subject, api.title, operation.key), method, path: operation.path };
}

/** Builds no response. */
export function listOperations(view: View): OperationSummary[] {
  const mask = createMasker(view.subject);
  return [...groupsOf(view).values()].map((group) => summarise(view, group, mask));
}

export function describeOperation(view: View, id: string): OperationDetail {
  const mask = createMasker(view.subject);
  const group = findPlace(view, id);
  return {
    ...summarise(view, group, mask),
    source: view.subject.place(locate(group.operation?.origin)),
    stubs: group.stubs.map((stub) => stubDetail(view, stub, mask)),
  };
}

export function findPlace(view: View, id: string): Group {
  const group = groupsOf(view).get(id);
  if (!group) throw new Gone('The mock has no such operation.');
  return group;
}

function groupsOf(view: View): Map<string, Group> {
  const { revision } = view.state.stubs;
  const known = grouped.get(view.subject);
  const groups = known?.revision === revision ? known.groups : groupStubs(view);
  grouped.set(view.subject, { revision, groups });
  return groups;
}

function groupStubs({ subject, state }: View): Map<string, Group> {
  const mask = createMasker(subject);
  const groups = new Map<string, Group>();
  for (const api of subject.apis) {
    for (const operation of api.operations) {
      const { key, method, path } = operation;
      const id = operationId(subject, api.title, key);
      if (!groups.has(id)) groups.set(id, { id, method, path, operation, stubs: [] });
    }
  }
  for (const stub of state.stubs.all()) {
    if (labelOf(stub.mapping, 'layer') === 'health') continue;
    const place = placeOf(subject, stub.mapping, mask);
    const group = groups.get(place.id) ?? { ...place, stubs: [] };
    group.stubs.push(stub);
    groups.set(place.id, group);
  }
  return groups;
}

function summarise(view: View, group: Group, mask: Masker): OperationSummary {
  const { id, method, path, operation } = group;
  const layers: OperationSummary['layers'] = {};
  const names = new Set<string>();
  for (const { mapping } of group.stubs) {
    const layer = layerIn(view, mapping);
    layers[layer] = (layers[layer] ?? 0) + 1;
    if (['added', 'mapping', 'contract'].includes(layer)) names.add(mask.text(stubName(mapping)));
  }
  return {
    id,
    method,
    path,
    inSpec: operation !== undefined,
    operationId: operation?.operationId,
    summary: operation?.summary,
    tags: operation?.tags ?? [],
    deprecated: operation?.deprecated ?? false,
    layers,
    names: [...names],
  };
}
