import { randomUUID } from 'node:crypto';
import type { Comparison } from '../../wiremock/match/differences.ts';
import { headersByName, type NamedValues, ReceivedRequest } from '../../wiremock/match/received.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import { hostAndPort } from '../../wiremock/template/model.ts';
import type { JournalEntry } from '../journal.ts';
import { bodyBytes } from '../reply.ts';
import { journalHeaderName } from './header-names.ts';

// WireMock's JSON shapes for what the server holds.

export function formatMapping(mapping: StubMapping): object {
  return { ...mapping, uuid: mapping.id };
}

export function formatRequest(entry: Pick<JournalEntry, 'request' | 'time'>): object {
  const request = new ReceivedRequest(entry.request);
  const { method, url, body } = entry.request;
  return {
    url,
    absoluteUrl: `http://${request.header('host')[0] ?? ''}${url}`,
    method,
    clientIp: request.clientIp,
    headers: singleOrList(headersByName(request), journalHeaderName),
    cookies: singleOrList(request.cookies),
    browserProxyRequest: false,
    loggedDate: entry.time,
    loggedDateString: new Date(entry.time).toISOString(),
    bodyAsBase64: body?.toString('base64') ?? '',
    body: request.body.text ?? '',
    protocol: 'HTTP/1.1',
    scheme: 'http',
    ...hostAndPort(request),
    queryParams: keysAndValues(request.query),
    formParams: keysAndValues(request.form),
  };
}

export function formatServeEvent(entry: JournalEntry): object {
  const { stub, reply } = entry;
  entry.id ??= randomUUID();
  const head = new ReceivedRequest({ ...entry.request, rawHeaders: reply.rawHeaders });
  const headers = headersByName(head);
  // WireMock lists the stub's headers, without the framing.
  headers.delete('Content-Length');
  return {
    id: entry.id,
    request: formatRequest(entry),
    responseDefinition: stub?.response ?? { status: reply.status, fromConfiguredStub: false },
    response: {
      status: reply.status,
      headers: singleOrList(headers),
      bodyAsBase64: bodyBytes(reply)?.toString('base64') ?? '',
      body: bodyBytes(reply)?.toString() ?? '',
    },
    wasMatched: stub !== undefined,
    stubMapping: stub && formatMapping(stub),
  };
}

export function formatMatchResult({ distance, differences }: Comparison): object {
  const diffDescriptions = differences.map(({ field, expected, actual }) => ({
    expected,
    actual,
    errorMessage: `${field} does not match`,
  }));
  return { distance, diffDescriptions, subEvents: [] };
}

function singleOrList(named: NamedValues, spell: (name: string) => string = String): object {
  return Object.fromEntries(
    Array.from(named, ([name, values]) => [spell(name), values.length === 1 ? values[0] : values]),
  );
}

function keysAndValues(named: NamedValues): object {
  return Object.fromEntries(Array.from(named, ([key, values]) => [key, { key, values }]));
}
