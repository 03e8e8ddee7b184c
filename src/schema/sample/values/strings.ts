import { applyRules, ending, type Field, holding, oneOf, type Rule } from './field.ts';
import { OUTCOME_RULES } from './outcomes.ts';
import { USUAL_WORDS } from './words.ts';
import {
  date,
  dateTime,
  email,
  hex,
  moment,
  PEOPLE,
  THEMES,
  TOWNS,
  url,
  username,
  uuid,
} from './world.ts';

const PERSON = holding(
  '(?:user|person|customer|author|owner|member|employee|contact|recipient|sender|assignee|committer|profile|patient|student|holder|billing|shipping)s?',
);

const SENTENCES = [
  'Covers the work planned for this quarter.',
  'Reviewed and ready for the next step.',
  'Shared with the whole team.',
];

function fullName(field: Field): string {
  const { first, last } = field.shared(PEOPLE);
  return `${first} ${last}`;
}

function nameOf(field: Field): string {
  const subject = field.name.replace(/_?(?:display_)?names?$/, '') || field.owner;
  return PERSON.test(subject) ? fullName(field) : field.shared(THEMES);
}

function slug(field: Field): string {
  return `${field.shared(THEMES).toLowerCase()}-${field.between(10, 99)}`;
}

const RULES: Rule<string | undefined>[] = [
  ...OUTCOME_RULES,
  [ending('e_?mail(?:_address)?'), email],
  [
    ending(
      'url|uri|href|link|website|homepage|endpoint|avatar|image|img|photo|picture|thumbnail|banner|logo|icon|self|related|next|prev|previous|origin|issuer|linkedin|twitter|facebook',
    ),
    url,
  ],
  [/^(?:first|last)$/, (field) => (/link|pag/.test(field.owner) ? url(field) : undefined)],
  [ending('uuid|guid|uid|(?:request|correlation|trace)_id'), uuid],
  [ending('id|identifier|sid'), (field) => String(field.between(1000, 9999))],
  [ending('time_?zone|tz'), (field) => `America/${field.shared(TOWNS).zone}`],
  [/^last_modified$/, (field) => (field.owner ? dateTime(field) : moment(field).toUTCString())],
  [
    ending(
      'at|time|timestamp|datetime|created|updated|modified|expires|expiry|expiration|since|until|start|end',
    ),
    dateTime,
  ],
  [/(?:^|_)(?:date|dob|birthday|birthdate)(?:_|$)|ed_on$/, date],
  [ending('first_?name|given_name|forename'), (field) => field.shared(PEOPLE).first],
  [ending('middle_?name'), oneOf('Lee', 'Robin')],
  [ending('last_?name|family_name|surname'), (field) => field.shared(PEOPLE).last],
  [ending('user_?name|login|handle|nickname|screen_name|user|owner|by'), username],
  [
    ending(
      'full_?name|author|contact|recipient|sender|assignee|employee|member|participant|artist',
    ),
    fullName,
  ],
  [
    ending('(?:phone|telephone|mobile|fax|tel|msisdn)(?:_number)?'),
    (field) => `+120255501${field.between(10, 99)}`,
  ],
  [ending('ip(?:v4)?(?:_address)?'), (field) => `192.0.2.${field.between(1, 254)}`],
  [ending('mac(?:_address)?'), (field) => `00:00:5e:00:53:${hex(field, 2)}`],
  [ending('host(?:_?name)?|domain(?:_name)?|fqdn|server'), oneOf('example.com', 'example.org')],
  [ending('(?:city|town|locality)(?:_name)?|cities|location'), (field) => field.shared(TOWNS).city],
  [ending('zip(?:_?code)?|post(?:al)?_?code'), (field) => field.shared(TOWNS).zip],
  [/line_?2$|address_?2$/, (field) => `Suite ${field.between(100, 400)}`],
  [
    ending('street|address|address_line|line_?1'),
    (field) => `${field.between(10, 400)} Maple Street`,
  ],
  [
    /^state$/,
    (field) => (/address|location/.test(field.owner) ? field.shared(TOWNS).state : undefined),
  ],
  [ending('province|state_code'), (field) => field.shared(TOWNS).state],
  [ending('country_name'), () => 'United States'],
  [ending('country(?:_code|_iso)?|countries|nationality'), () => 'US'],
  [ending('region'), oneOf('us-east-1', 'eu-west-1')],
  [ending('lat|latitude'), (field) => String(field.shared(TOWNS).lat)],
  [ending('lon|lng|longitude'), (field) => String(field.shared(TOWNS).lon)],
  [ending('currency(?:_code)?|currencies'), oneOf('USD', 'EUR')],
  [
    ending('price|amount|cost|total|balance|fee|tax|vat|credit'),
    (field) => `${field.between(10, 199)}.50`,
  ],
  [ending('locale'), oneOf('en-US', 'en-GB')],
  [ending('lang|language(?:_code)?'), oneOf('en', 'fr')],
  [
    ending(
      '(?:company|organi[sz]ation|org|vendor|brand|manufacturer|provider|publisher|carrier|merchant|bank)(?:_name)?',
    ),
    (field) => `${field.shared(THEMES)} Labs`,
  ],
  [ending('(?:content|mime|media)_?type'), oneOf('application/json', 'text/plain')],
  [ending('file(?:_?name)?'), (field) => `${slug(field)}.pdf`],
  [ending('path|folder|directory'), (field) => `/projects/${slug(field)}`],
  [/(?:^|_)names?(?:_(?:long|short))?$|^(?:product|service|site|project|model)s?$/, nameOf],
  [
    ending('title|subtitle|subject|headline|label|caption'),
    (field) => `${field.shared(THEMES)} launch plan`,
  ],
  [
    ending(
      'description|desc|info|information|summary|comment|note|body|text|content|bio|detail|reason|excerpt|snippet|footer|instruction|hint|memo|remark',
    ),
    (field) => field.shared(SENTENCES),
  ],
  [ending('message|msg'), oneOf('The request was completed.', 'Your changes were saved.')],
  [ending('status|state'), oneOf('active', 'pending')],
  [ending('role|permission|scope'), oneOf('admin', 'member')],
  [ending('tag|keyword|topic|category|categories'), oneOf('featured', 'new', 'popular')],
  [ending('type|subtype|kind|class|classification|mode|tier|plan'), oneOf('standard', 'premium')],
  [ending('action|operation|event'), oneOf('create', 'update')],
  [/^(?:default|payment)_(?:payment_)?(?:source|method)$/, oneOf('card', 'bank_account')],
  [ending('source|platform|channel'), oneOf('web', 'mobile')],
  [ending('group|team|department'), oneOf('Engineering', 'Marketing')],
  [ending('level|priority|severity'), oneOf('medium', 'high')],
  [ending('period|frequency|interval'), oneOf('monthly', 'weekly')],
  [ending('environment|env|stage'), oneOf('production', 'staging')],
  [ending('protocol|scheme'), () => 'https'],
  [ending('http_method'), oneOf('GET', 'POST')],
  [ending('format'), oneOf('json', 'csv')],
  [ending('unit'), oneOf('kg', 'cm')],
  [ending('duration'), (field) => `PT${field.between(5, 55)}M`],
  [ending('year'), (field) => date(field).slice(0, 4)],
  [ending('html'), (field) => `<p>${field.shared(SENTENCES)}</p>`],
  [ending('colou?r'), oneOf('#3366cc', '#dc3912')],
  [ending('version'), (field) => `1.${field.between(0, 9)}.0`],
  [ending('sha|commit|hash|checksum|digest|fingerprint'), (field) => hex(field, 40)],
  [ending('etag'), (field) => `"${hex(field, 12)}"`],
  [ending('password|passphrase'), () => 'example-Passw0rd'],
  [ending('token|secret|api_key|cursor|signature|nonce'), (field) => `example-${hex(field, 12)}`],
  [ending('arn'), (field) => `arn:aws:iam::123456789012:role/${slug(field)}`],
  [ending('iban'), () => 'GB82WEST12345698765432'],
  [ending('last_?4'), () => '4242'],
  [ending('branch|ref'), oneOf('main', 'develop')],
  [ending('slug|key|alias|namespace'), slug],
  [ending('sku|code|reference'), (field) => `REF-${field.between(1000, 9999)}`],
  [ending('number|no'), (field) => String(field.between(100_000, 999_999))],
  [ending('count|limit|size|page|quantity|offset'), (field) => String(field.between(1, 20))],
  [ending('q|query|search|term'), (field) => field.shared(THEMES).toLowerCase()],
  [ending('prefix|abbreviation|symbol'), (field) => field.shared(THEMES).slice(0, 3).toUpperCase()],
  ...USUAL_WORDS,
];

/** A string that suits the field's name, where the name says something. */
export function stringFor(field: Field): string | undefined {
  return field.format === 'binary' ? 'Sample file content' : applyRules(RULES, field);
}

export function plainText({ name, variant }: Field): string {
  const words = name.replaceAll('_', ' ') || 'text';
  return variant === 0 ? `Sample ${words}` : `Sample ${words} ${variant + 1}`;
}
