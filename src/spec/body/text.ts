import { isObject, type Json, member } from '../../base/json.ts';
import { stringifyJson, valueText } from '../../base/json-text.ts';
import { escapeXml } from '../../base/xml-escape.ts';
import { stringifyYaml } from '../../base/yaml.ts';

export const JSON_LINES = /[/+](?:x-)?(?:ndjson|jsonl|jsonlines|json-seq)$/;
export const YAML = /[/+](?:x-)?ya?ml$/;

/** A value in a line-based or plain text format. A string is taken to be in that format already. */
export function encodeText(essence: string, value: Json): string {
  if (essence === 'text/event-stream') return eventStream(value);
  if (typeof value === 'string') return value;
  const records = Array.isArray(value) ? value : [value];
  if (JSON_LINES.test(essence)) {
    const start = essence.endsWith('json-seq') ? '\u001e' : '';
    return records.map((record) => `${start}${stringifyJson(record)}\n`).join('');
  }
  if (essence.endsWith('csv')) return table(records, ',');
  if (essence.endsWith('tab-separated-values')) return table(records, '\t');
  if (YAML.test(essence)) return stringifyYaml(value);
  if (essence === 'text/html' && (isObject(value) || Array.isArray(value))) {
    return `<!doctype html>\n<title>Sample</title>\n<pre>${escapeXml(stringifyJson(value, 2))}</pre>\n`;
  }
  return stringifyJson(value);
}

const EVENT_FIELDS = ['event', 'id', 'retry', 'data'];

function eventStream(value: Json): string {
  if (typeof value === 'string' && /^(?:data|event|id|retry)?:/.test(value)) {
    return `${value.trimEnd()}\n\n`;
  }
  return (Array.isArray(value) ? value : [value]).map(eventText).join('');
}

/** An object of event fields is the event itself. Any other value is an event's data. */
function eventText(value: Json): string {
  const isEvent =
    isObject(value) &&
    'data' in value &&
    Object.keys(value).every((key) => EVENT_FIELDS.includes(key));
  const lines = Object.entries(isEvent ? value : { data: value }).flatMap(([field, item]) =>
    valueText(item)
      .split(/\r\n?|\n/)
      .map((line) => `${field}: ${line}\n`),
  );
  return `${lines.join('')}\n`;
}

function table(records: Json[], separator: string): string {
  const columns = [...new Set(records.filter(isObject).flatMap(Object.keys))];
  const rows = records.map((record) => {
    if (isObject(record)) return columns.map((column) => member(record, column) ?? null);
    return Array.isArray(record) ? record : [record];
  });
  const cell = (value: Json): string => {
    const text = value === null ? '' : valueText(value);
    return /["\r\n]/.test(text) || text.includes(separator)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  const lines = columns.length > 0 ? [columns, ...rows] : rows;
  return lines.map((row) => `${row.map(cell).join(separator)}\r\n`).join('');
}
