const lines = (text) => text.trim().split('\n');

export const TEMPLATES = lines(String.raw`
{{request.query.q.1}} {{request.query.q.[-1]}} {{request.query.q.first}} {{request.path.0}} {{request.query.q.length}} {{request.query.q.size}}
{{request.clientIp}} {{request.binary}} {{request.multipart}} {{request.parts}} {{request.requestLine.path}} {{request.requestLine.query.n}} {{request.cookies}}
{{#each request.query.q}}{{@index}}{{@first}}{{@last}}{{@odd}}{{@even}}{{@index_1}}{{@key}}{{this}}{{../request.method}};{{/each}}
{{#each (jsonPath request.body '$.o') as |v k|}}{{k}}{{@key}}={{v}}{{@first}}{{@last}}{{@index}};{{/each}}
{{#each (array) }}a{{else}}b{{/each}}{{#with request.no}}a{{else}}b{{/with}}
{{#request.query.q}}<{{.}}>{{/request.query.q}}{{^request.no}}none{{/request.no}}{{#request}}{{method}}{{/request}}
{{#if 0}}a{{else if ''}}b{{else}}c{{/if}} {{~#unless (parseJson '{}')}}d{{/unless~}} {{! note }}e
{{lookup request.query.q 1}} {{lookup request.query 'n'}} {{lookup request.query 'no'}} {{lookup request.query 'q.1'}}
{{#assign 'a'}}x{{request.method}}{{/assign}}{{a}}{{#each (range 1 2)}}{{val this assign='b'}}{{a}}{{/each}}{{b}}
{{val 1.0}} {{val 1.50}} {{val 'it\'s'}} {{val "a\"b"}} {{val null or=2}} {{val -3}}
{{eq 1 '1'}} {{eq 1 1}} {{eq 1 1.0}} {{eq request.query.n '5'}} {{eq 1 1 yes='y'}} {{neq (array 1) (array 1)}} {{eq no null}}
{{gt 2 1}} {{lt 'a' 'b'}} {{gte 1 1.5}} {{#lte 1 1}}a{{else}}b{{/lte}} {{and 1 0}} {{or 0 'a'}} {{not (array)}}
{{contains 'abc' 'b'}} {{contains request.query.q 'on'}} {{#contains 'a' 'b'}}x{{else}}y{{/contains}}{{#matches 'a' 'b'}}x{{else}}y{{/matches}}
{{array 1 'a' true (array 2.5)}} {{array}} {{range -1 2}} {{range 1 0}} {{range 1}} {{size (range 1 3)}} {{size 'abc'}} {{size request.query}}
{{arrayAdd (array 1 2) 3 position=1}} {{arrayAdd (array 1) 0 position='start'}} {{arrayRemove (array 1 2)}} {{arrayAdd (array) 1 position=4}}
{{arrayJoin ',' 1 2}} {{arrayJoin '-' request.query.q prefix='[' suffix=']'}} {{#arrayJoin ',' (range 1 2) as |i|}}<{{i}}>{{/arrayJoin}}
{{join request.query.q '+'}} {{join 'a' 'b' '/' prefix='<'}}
{{math 1 '+' 2}} {{math 7 '/' 2}} {{math 7.0 '/' 2}} {{math request.query.n 'x' 1.5}} {{math 7 '%' 4}} {{math 'a' '-' 1}} {{math 1 '^' 2}}
{{jsonPath request.body '$.l'}} {{jsonPath request.body '$..c'}} {{jsonPath request.body '$.l[*].x'}} {{jsonPath request.body '$.*.k'}} {{jsonPath request.body '$..o.x'}} {{#each (jsonPath request.body '$.l')}}{{this}};{{/each}}
{{jsonPath '{' '$.a'}} {{jsonPath request.body '$.[' }} {{jsonPath 'text' '$.a'}} {{jsonPath request.body}}
{{parseJson request.body 'j'}}{{j}} {{j.l}} {{j.l.2.c.[0]}} {{toJson j}} {{jsonPath j '$.o'}} {{jsonPath j '$.l'}} {{jsonPath j '$.l[*]'}}
{{#parseJson 'j'}}[{"a":1}]{{/parseJson}}{{j.0.a}} {{parseJson ''}} {{toJson request.query.n}} {{toJson request.query.q}} {{toJson (array 1 'a')}}
{{formatJson request.body}} {{formatJson request.body format='compact'}} {{#formatJson}}[]{{/formatJson}} {{formatJson '{' format='compact'}}
{{jsonMerge request.body '{"o":{"k":null,"x":1.0},"n":[]} '}} {{#jsonMerge '{"a":1,"b":2}' removeNulls=true}}{"a":null}{{/jsonMerge}} {{jsonMerge '[]' '{}'}}
{{jsonArrayAdd '[1]' '[2,3]' flatten=true maxItems=2}} {{jsonArrayAdd request.body '{"a":null}' jsonPath='$.o.m'}} {{jsonArrayAdd '{}' '1'}}
{{jsonRemove request.body '$.l[0,1]'}} {{jsonRemove request.body '$..c'}} {{jsonRemove '{ "a": 1 }' '$.b'}} {{jsonRemove '{ "a": 1 }' '$.b.c'}} {{jsonRemove '{}' '$'}}
{{base64 'é?'}} {{base64 'a' padding=false}} {{base64 'w6k' decode=true}} {{#base64}}a{{/base64}} [{{#trim}}  a {{/trim}}{{trim ' b '}}]
{{formData 'a=1&a=2&b=x+%21&c=&d=1=2' 'f' urlDecode=true}}{{f}} {{f.a.1}} {{f.b}} {{f.a.last}}
{{regexExtract 'ab12cd3' '\d+'}} {{regexExtract 'a1b2' '([a-z]++)(\d)' 'p'}}{{p}}{{p.3}} {{regexExtract 'a' 'b'}} {{regexExtract 'a' 'b' default='d'}} {{regexExtract 'a' '('}}
{{capitalize 'ab cD'}} {{capitalize 'ab cD' fully=true}} {{capitalizeFirst 'ab c'}} {{cut 'a b c' ' '}} {{abbreviate 'abcdefghij' 6}} {{stripTags '<b>a</b>'}}
[{{center 'a' size=4 pad='*'}}] [{{ljust 'a' size=3}}] [{{rjust 'a' size=3}}] {{slugify 'Joel is 1 slug!'}} {{wordWrap 'one two three four' 7}}
{{defaultIfEmpty '' 'x'}} {{yesno true}} {{yesno false no='n'}} {{yesno no}} {{isOdd 3}} {{isEven 3}} {{isEven 2 'e'}} {{stripes 1}} {{stripes 2 'a' 'b'}}
{{stringFormat '%05d|%-4s|%.2f|%,d|%2$S|%b' -12 'a' 1.005 1234567 true}}
{{numberFormat 1234.5678}} {{numberFormat 1234.5 'integer'}} {{numberFormat 0.256 'percent'}} {{numberFormat 12.5 'currency' 'en_GB'}} {{numberFormat 5 'currency' 'en_US'}}
{{numberFormat 0.5 '#.##'}} {{numberFormat 0.5 '#.00'}} {{numberFormat -3 '000.0 kg'}} {{numberFormat 1.005 '0.00'}} {{numberFormat '1' '0.0'}} {{numberFormat 0 '0.0'}}
{{numberFormat 1234.567 maximumFractionDigits=1 roundingMode='down' groupingUsed=false}} {{numberFormat 12 minimumFractionDigits=2 maximumIntegerDigits=1}}
{{parseDate '2024-02-29T23:30:00.5+05:30'}} {{parseDate 'Tue, 3 Jun 2008 11:05:30 GMT'}} {{parseDate 'Sunday, 06-Nov-33 08:49:37 GMT'}} {{parseDate 'Sun Nov  6 08:49:37 1994'}} [{{parseDate '2024-01-01'}}]
{{parseDate '31/02/2023' format='dd/MM/yyyy'}} {{parseDate '2023-05' format='yyyy-MM'}} {{parseDate '1700000000' format='unix'}} {{parseDate '1 Mar 21 03:04 PM +0100' format='d MMM yy hh:mm a Z'}}
{{date (parseDate '2024-01-31T10:00:00Z') offset='1 months' timezone='Asia/Tokyo'}} {{date (parseDate '2024-01-31T10:00:00Z') offset='now -3 days' format='epoch'}}
{{date (parseDate '2024-07-01T10:00:00+02:00[Europe/Berlin]') format='z zzzz Z X XX'}} {{date (parseDate '2024-07-01T10:00:00Z') format='z'}} {{date (parseDate '2024-07-01T10:00:00+02:00') format='z'}}
{{truncateDate (parseDate '2024-03-31T10:20:30+02:00[Europe/Berlin]') 'first day of month'}} {{truncateDate 'a' 'first hour of day'}}
{{val (parseDate '2024-03-05T23:00:00Z') assign='d'}}{{dateFormat d}} {{dateFormat d 'full'}} {{dateFormat d 'short'}} {{dateFormat d format='dd HH z' tz='Australia/Sydney'}} {{toJson d}} {{lt d (now)}} {{d.time}}
{{now format='Z' timezone='Asia/Kolkata'}} {{size (randomValue length=5)}} {{randomInt lower=3 upper=4}} {{pickRandom 'a' 'a'}} {{pickRandom (array 1 1) count=5}}
`);

/** WireMock fails on each of these. */
export const FAILING = lines(`
{{math 1 '/' 0}}
{{substring 'abc' 1 9}}
{{now offset='1 weeks'}}
{{now format='q'}}
{{now timezone='No/Where'}}
{{size request.no}}
{{parseJson 'nonsense'}}
{{gt 'a' 1}}
{{nonsense 1}}
`);

export const SHAPES = [
  ['{{now}}', /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/],
  ["{{now timezone='Asia/Tokyo' offset='2 years'}}", /^\d{4}-\d\d-\d\dT[\d:]{8}\+09:00$/],
  ["{{now format='epoch'}} {{date format='unix'}}", /^\d{13} \d{10}$/],
  ["{{randomValue}} {{randomValue type='UUID'}}", /^[a-z\d]{36} [a-f\d-]{36}$/],
  ["{{randomValue type='HEXADECIMAL' length=40 uppercase=true}}", /^[A-F\d]{40}$/],
  ["{{randomValue type='NUMERIC'}} {{randomValue type='ALPHABETIC'}}", /^\d{36} [a-z]{36}$/],
  ['{{randomInt}} {{randomDecimal lower=1.5 upper=2}}', /^-?\d+ 1\.[5-9]\d*$/],
  ["{{pickRandom 'a' 'b'}} {{pickRandom 1 2 count=2}}", /^[ab] \[(1, 2|2, 1)\]$/],
];

const XML = '<r xmlns="urn:a"><i id="1">a &amp; b</i><i id="2"><j>c</j></i></r>';
const SOAP =
  '<s:Envelope xmlns:s="urn:s"><s:Body><m:a xmlns:m="urn:m"><m:b>1</m:b></m:a></s:Body></s:Envelope>';
const PARTS =
  '--b\r\nContent-Disposition: form-data; name="a"\r\nContent-Type: text/plain\r\n\r\none\r\n--b--\r\n';

// biome-ignore format: one case a line
export const WITH_BODIES = [
  ["{{xPath request.body '/r/i/text()'}} {{xPath request.body '//i[2]'}} {{xPath request.body 'count(//i)'}} {{xPath request.body '//no'}}", XML],
  ["{{#each (xPath request.body '//i') as |i|}}{{i.name}} {{i.text}} {{i.attributes.id}};{{/each}} {{xPath request.body '//['}} {{xPath 'a' '/a'}}", XML],
  ["{{formatXml request.body}} {{formatXml request.body format='compact'}}", '<r> <i id="1">a</i> <j/></r>'],
  ["{{soapXPath request.body '/a/b/text()'}} {{#each (soapXPath request.body 'a/b')}}{{name}}{{/each}}", SOAP],
  ['{{request.multipart}} {{request.parts.a.body}} {{request.parts.a.binary}} {{request.parts.a.headers.content-type}} {{request.parts}}', PARTS, 'multipart/form-data; boundary=b'],
];
