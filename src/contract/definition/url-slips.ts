import { type Field, report } from './field.ts';

const SLIPS: { sign: RegExp; what: string; hint: string }[] = [
  {
    sign: /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\s/i,
    what: 'starts with a method',
    hint: 'Write the path alone; the method goes under "method".',
  },
  {
    sign: /^(?:(?:localhost|\d+(?:\.\d+){3})(?::\d+)?|[\w.-]+:\d+|\$?\{\{?\w+\}\}?)\//,
    what: 'seems to start with a host',
    hint: 'Write the path alone.',
  },
  {
    sign: /^[“”‘’].*[“”‘’]$/,
    what: 'is in curly quotes',
    hint: 'Remove them, or use straight ones.',
  },
  {
    sign: /^[^?]*\/(?:\{[\w-]+\}|:[A-Za-z]\w*)(?:[/?.:]|$)/,
    what: 'holds a template variable',
    hint: 'Write an example value in its place. To accept any value, add a regex as matchers.url.',
  },
  {
    sign: /[\u00a0\u200b\u2060\ufeff]/,
    what: 'holds an invisible character',
    hint: 'Type the URL again, or percent-encode the character if it is meant.',
  },
];

/** Warns of a URL that is valid as written, but is hardly what its author meant. */
export function warnOfUrlSlip(field: Field, url: string): void {
  const slip = SLIPS.find(({ sign }) => sign.test(url));
  if (!slip) return;
  const message = `The URL ${slip.what}, which is taken literally, as part of the URL.`;
  report(field, { code: 'contract-url-suspect', severity: 'warning', message, hint: slip.hint });
}
