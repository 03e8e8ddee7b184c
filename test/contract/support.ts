import { basename } from 'node:path';
import { expect } from 'vitest';
import * as dsl from '../../src/contract/dsl/index.ts';
import { printContract } from '../../src/contract/dsl/print.ts';
import { readDefinition } from '../../src/contract/dsl/read.ts';
import { loadContracts } from '../../src/contract/load.ts';
import { makeFolder } from '../support/folder.ts';

export function load(files) {
  return loadContracts(makeFolder(files));
}

/** The one contract in `text`, which must read with no finding. */
export async function loadOne(text, otherFiles = {}) {
  const { contracts, findings } = await load({ 'one.yaml': text, ...otherFiles });
  expect(findings).toEqual([]);
  expect(contracts).toHaveLength(1);
  return contracts[0];
}

export function place({ file, line, column }) {
  return [basename(file), line, column].filter(Boolean).join(':');
}

export function summary(findings) {
  return findings.map((finding) => `${place(finding)} ${finding.severity} ${finding.code}`);
}

/** A contract without what says where it was written. */
export function meaning(value) {
  if (Array.isArray(value)) return value.map(meaning);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, meaning(item)]));
  if (value?.constructor !== Object) return value;
  const places = ['locate', 'relativeFile', 'writtenAt'];
  const kept = Object.entries(value).filter(([key]) => !places.includes(key));
  return Object.fromEntries(kept.map(([key, item]) => [key, meaning(item)]));
}

/** The contract, printed as TypeScript, must read back the same. */
export function expectRoundTrip(contract) {
  const { code, imports } = printContract(contract);
  const definition = new Function(...imports, `return ${code}`)(
    ...imports.map((name) => Reflect.get(dsl, name)),
  );
  const read = readDefinition(definition, { file: 'a.contract.ts', defaultName: 'a' });
  expect(meaning(read.contract ?? read.message ?? read.findings)).toEqual(meaning(contract));
}

export const EVERY_KEY = `
name: create task
description: A task is made.
label: tasks
consumer: web-app
given: [project 7 exists, the clock is fixed]
priority: 2
inProgress: true
metadata: { team: board }
request:
  method: post
  url: /projects/7/tasks?tag=a%20b
  queryParameters:
    tag: c
    limit: 10
    q: big task
    sort: name
    debug: unused
    filter: '{"done": false}'
    doc: <a/>
    page: 1
  headers: { Content-Type: application/json, X-Retry: [1, true], X-Id: abc }
  cookies: { session: s1 }
  body: { title: Write, price: 10.50, id: 9007199254740993, tags: [] }
  matchers:
    url: { regex: '/projects/[0-9]+/tasks' }
    headers: [{ key: x-id, regex: '[a-z]+', regexType: as_string }]
    cookies: [{ key: session, predefined: non_blank }]
    queryParameters:
      - { key: limit, type: matching, value: '[0-9]+' }
      - { key: q, type: containing, value: task }
      - { key: sort, type: not_matching, value: '[0-9]+' }
      - { key: debug, type: absent }
      - { key: filter, type: equal_to_json, value: '{"done":false}' }
      - { key: doc, type: equal_to_xml, value: <a/> }
      - { key: page, type: equal_to, value: 1 }
    body: [{ path: $.title, type: by_regex, predefined: non_empty }]
response:
  status: '201'
  async: true
  fixedDelayMilliseconds: 20
  fillFromSchema: true
  cookies: { seen: 'yes' }
  body:
    day: 2024-01-31
    at: '12:00:00'
    stamp: 2024-01-31T12:00:00
    parent: null
    kind: task
    items: [{ id: 1, n: a }, { id: 2, n: b }]
    tags: [x]
  matchers:
    body:
      - { path: $.day, type: by_date }
      - { path: $.at, type: by_time }
      - { path: stamp, type: by_timestamp }
      - { path: $.parent, type: by_null }
      - { path: $.kind, type: by_equality }
      - { path: '$.items[*].id', type: by_regex, value: '[0-9]+' }
      - { path: '$.items[*].n', type: by_equality }
      - { path: $.tags, type: by_type, minOccurrence: 1, maxOccurrence: 3 }
`;
