import { pick } from '../../../src/base/random.ts';

/** Some of the options, each with one of its choices. */
function someOf(random, options, share = 0.3) {
  const chosen = Object.entries(options).filter(() => random() < share);
  return Object.fromEntries(chosen.map(([name, choices]) => [name, pick(random, choices)]));
}

const several = (count, draw) => Array.from({ length: count }, draw);

const TRUNCATIONS = [
  'first second of minute',
  'first minute of hour',
  'FIRST_HOUR_OF_DAY',
  'first day of month',
  'first day of next month',
  'last day of month',
  'first day of year',
  'first day of next year',
  'last day of year',
];
const DATES = [
  '2024-02-29T10:15:30Z',
  '2024-02-29T11:15:30+01:00',
  '2024-02-29T10:15:30.000000001Z',
  '2024-02-29T10:15Z',
  '2024-02-29T10:15:30+00:00[Europe/Paris]',
  '2024-02-29T10:15:30',
  '2024-02-29T00:00:00Z',
  '2024-02-29',
  '2024-02',
  '2024',
  '2024-03-01T00:00:00-05:00',
  '2024-01-01T00:00:00Z',
  '2024-12-31T00:00',
  'Thu, 29 Feb 2024 10:15:30 GMT',
  '29 Feb 2024 11:15 +0100',
  'Thursday, 29-Feb-24 10:15:30 GMT',
  'Thu Feb 29 10:15:30 2024',
  'Fri Mar  1 00:00:00 2024',
];
const NO_DATES = [
  '2023-02-29',
  '2024-02-29T24:00:00Z',
  'Mon, 29 Feb 2024 10:15:30 GMT',
  '2024-02-29 10:15',
  'soon',
];
const FORMATTED = {
  unix: ['1709201730', '1709164800', '-1'],
  epoch: ['1709201730000', '1709201730001'],
  'dd/MM/yyyy': ['29/02/2024', '31/02/2024', '32/01/2024', '1/3/2024', '01/01/2024'],
  'd MMMM yy': ['29 February 24', '1 March 24', '1 Mar 24', '1 march 24'],
  yyyyMMddHHmmss: ['20240229101530', '20240228240000', '20240229106030'],
  'MM/yyyy': ['02/2024', '2/2024'],
  'yyyy-DDD': ['2024-060', '2023-366'],
  "yyyy-MM-dd'T'HH:mm:ss.SSSXXX": [
    '2024-02-29T11:15:30.000+01:00',
    '2024-02-29T10:15:30.000Z',
    '2024-02-29T10:15:30Z',
  ],
  'yyyy-MM-dd[ HH:mm[:ss]][Z]': [
    '2024-02-29',
    '2024-02-29 10:15',
    '2024-02-29 05:15:30-0500',
    '2024-02-29+0100',
  ],
  'EEE, MMM d yyyy h:mm:ss a z': [
    'Thu, Feb 29 2024 2:15:30 AM PST',
    'Thu, Feb 29 2024 12:00:00 AM UTC',
    'Thu, Feb 29 2024 5:15:30 AM EST',
  ],
  'yyyy-MM-dd hh:mm': ['2024-02-29 10:15', '2024-02-29 13:15'],
  'yyyy-MM-dd HH:mm:ss VV': ['2024-02-29 19:15:30 Asia/Tokyo', '2024-02-29 10:15:30 No/Where'],
};
const dateOperator = (random) => pick(random, ['before', 'after', 'equalToDateTime']);

function fixedDates(random) {
  const options = someOf(random, { truncateActual: TRUNCATIONS, truncateExpected: TRUNCATIONS });
  const pattern = { [dateOperator(random)]: pick(random, DATES), ...options };
  if (random() < 0.5)
    return { pattern, values: several(10, () => pick(random, [...DATES, ...NO_DATES])) };
  const [actualFormat, values] = pick(random, Object.entries(FORMATTED));
  return { pattern: { ...pattern, actualFormat }, values };
}

/** The values keep clear of the whole hours from now, at which the two clocks could disagree. */
function datesFromNow(random) {
  const options = someOf(
    random,
    { truncateExpected: TRUNCATIONS.slice(2), applyTruncationLast: [true, false] },
    0.5,
  );
  const offset = random() < 0.3 ? { expectedOffset: -2, expectedOffsetUnit: 'months' } : {};
  const from = pick(random, [
    'now',
    'now +3 days',
    '-5 hours',
    'NOW -1 years',
    'now +120 minutes',
    '1 months',
  ]);
  const hours = [-9000, -1500, -700, -30, -4, 0, 3, 60, 80, 700, 800, 9000];
  const values = hours.map((count) =>
    new Date(Date.now() + (count + 0.5) * 3_600_000).toISOString(),
  );
  return { pattern: { [pick(random, ['before', 'after'])]: from, ...options, ...offset }, values };
}

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const XML_PARTS = {
  root: [
    'a',
    'b',
    'a xmlns="urn:1"',
    'a xmlns="urn:2"',
    'p:a xmlns:p="urn:1"',
    'q:a xmlns:q="urn:1"',
    'p:a',
  ],
  attributes: [
    '',
    ' k="1"',
    ' k="x"',
    ' j="1"',
    ' k="1" j="2"',
    ' xmlns:n="urn:n" n:k="1"',
    ' xmlns:m="urn:n" m:k="1"',
    ` ${XSI} xsi:schemaLocation="urn:1 a.xsd"`,
  ],
  text: ['1', ' 1 ', '-2.5e3', 'x1', '', '2024-02-29', '<![CDATA[1]]>', '1<!-- note -->', '<e/>'],
  siblings: [
    '',
    '<d>1</d><d>2</d>',
    '<d>2</d><d>1</d>',
    '<d>1</d>',
    '<b>1</b><d>1</d>',
    '<d>1</d> <b>1</b>',
  ],
};
const XML_PLACEHOLDERS = [
  'ignore',
  'isNumber',
  'isDateTime',
  'matchesRegex(^x)',
  'matchesRegex(\\d)',
  'isDateTime(yyyy-MM-dd)',
];
const COMPARISONS = [
  'ELEMENT_TAG_NAME',
  'NAMESPACE_URI',
  'TEXT_VALUE',
  'NODE_TYPE',
  'ATTR_VALUE',
  'ELEMENT_NUM_ATTRIBUTES',
  'ATTR_NAME_LOOKUP',
  'CHILD_NODELIST_LENGTH',
  'CHILD_LOOKUP',
  'SCHEMA_LOCATION',
  'NAMESPACE_PREFIX',
];

function xmlOf({ root, attributes, text, siblings }) {
  return `<${root}><c${attributes}>${text}</c>${siblings}</${root.split(' ')[0]}>`;
}

function xml(random) {
  const parts = someOf(random, { ...XML_PARTS, root: XML_PARTS.root.slice(0, -1) }, 1);
  const options = someOf(
    random,
    {
      ignoreOrderOfSameNode: [true],
      namespaceAwareness: ['STRICT', 'LEGACY', 'NONE'],
      exemptedComparisons: [COMPARISONS.filter(() => random() < 0.3)],
    },
    0.5,
  );
  // In this mode WireMock fails on any element with several children.
  const choices =
    options.namespaceAwareness === 'NONE' ? { ...XML_PARTS, siblings: [''] } : XML_PARTS;
  parts.siblings = pick(random, choices.siblings);
  const expected = { ...parts };
  if (random() < 0.4) {
    const [opening, closing] = pick(random, [
      ['${', '}'],
      ['[[', ']'],
    ]);
    const placeholder = `${opening}xmlunit.${pick(random, XML_PLACEHOLDERS)}${closing}`;
    Object.assign(
      expected,
      pick(random, [{ text: placeholder }, { attributes: ` k="${placeholder}"` }]),
    );
    options.enablePlaceholders = true;
    if (opening === '[[') {
      Object.assign(options, {
        placeholderOpeningDelimiterRegex: '\\[\\[',
        placeholderClosingDelimiterRegex: ']',
      });
    }
  }
  const values = several(10, () => xmlOf({ ...parts, ...someOf(random, choices) }));
  return { pattern: { equalToXml: xmlOf(expected), ...options }, values, inBody: true };
}

const JSON_TEXTS = [
  '1',
  '1.0',
  '0.3',
  '0.35',
  '10',
  '19.99',
  '4.0000001',
  '"a"',
  '"1"',
  'true',
  'null',
  '[]',
  '[1,2]',
  '[2,1,3]',
  '{}',
  '{"b":1}',
];

function jsonUnit(random) {
  const name = pick(random, [
    'ignore',
    'ignore-element',
    'any-string',
    'any-number',
    'any-boolean',
    'regex',
  ]);
  const placeholder = `"${pick(random, ['$', '#'])}{json-unit.${name}}${name === 'regex' ? '[a-z]+' : ''}"`;
  const wrap = pick(random, [(text) => `{"a":${text}}`, (text) => `[2,${text}]`]);
  const quoted = random() < 0.3 ? wrap(placeholder).replaceAll('"', "'") : wrap(placeholder);
  const options = someOf(random, { ignoreArrayOrder: [true], ignoreExtraElements: [true] });
  const values = [
    ...several(7, () => wrap(pick(random, JSON_TEXTS))),
    '{}',
    '[2]',
    '["a",2]',
    '{"a":"a","z":1}',
  ];
  return { pattern: { equalToJson: quoted, ...options }, values, inBody: true };
}

function schema(random) {
  const schemaVersion = pick(random, ['V4', 'V4', 'V6', 'V7', 'V201909', 'V202012']);
  const bounds =
    schemaVersion === 'V4'
      ? { minimum: 1, exclusiveMinimum: true, maximum: 10, exclusiveMaximum: false }
      : { exclusiveMinimum: 1, maximum: 10 };
  const rule = pick(random, [
    bounds,
    { multipleOf: pick(random, [0.1, 0.01, 2, 0.05]) },
    { type: pick(random, ['integer', ['integer', 'string'], 'number']) },
    { const: 1 },
    { contains: { type: 'integer', minimum: 3 } },
    { if: { type: 'string' }, else: { type: 'array' } },
    { $ref: '#/definitions/small', type: 'number' },
    { type: 'string', nullable: true },
    { format: 'email' },
    { dependencies: { b: ['c'] } },
  ]);
  const matchesJsonSchema = { properties: { a: rule }, definitions: { small: { maximum: 1 } } };
  const values = JSON_TEXTS.map((text) => `{"a":${text}}`);
  return { pattern: { matchesJsonSchema, schemaVersion }, values, inBody: true };
}

const TEXTS = ['/a/1', '/a/1/b', '/A/1', '/a/', 'a', '{"a":"2024-02-29"}', '<a>2024</a>'];

function text(random) {
  const leaf = () =>
    pick(random, [
      { equalTo: '/a/1', caseInsensitive: random() < 0.5 },
      { contains: '/1' },
      { doesNotContain: 'b' },
      { matches: '/a/\\d.*' },
      { doesNotMatch: '.a.*' },
      { matchesPathTemplate: pick(random, ['/a/{id}', '/a/**']) },
      { matchesJsonPath: { expression: '$.a', after: '2024-01-01' } },
      { matchesXPath: { expression: '/a/text()', before: '2025-01-01' } },
    ]);
  const pattern = pick(random, [
    leaf(),
    { not: leaf() },
    { and: several(2, leaf) },
    { or: several(2, leaf) },
  ]);
  return { pattern, values: TEXTS };
}

/** Each draws a value pattern, and values that come close to it. */
export const FAMILIES = { fixedDates, datesFromNow, xml, jsonUnit, schema, text };
