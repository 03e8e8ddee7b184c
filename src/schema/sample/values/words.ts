import { ending, oneOf, type Rule } from './field.ts';

/** Fields whose values come from a small, well-known vocabulary. */
export const USUAL_WORDS: Rule<string>[] = [
  [ending('os|operating_system'), oneOf('Linux', 'Windows')],
  [ending('arch|architecture'), oneOf('x86_64', 'arm64')],
  [ending('browser|user_agent'), oneOf('Mozilla/5.0')],
  [ending('device'), oneOf('desktop', 'phone')],
  [ending('algorithm|alg'), oneOf('RS256', 'ES256')],
  [ending('encoding|charset'), oneOf('utf-8')],
  [ending('extension|ext'), oneOf('pdf', 'png')],
  [ending('licen[sc]e'), oneOf('MIT', 'Apache-2.0')],
  [ending('industry|sector'), oneOf('Software', 'Retail')],
  [ending('gender'), oneOf('female', 'male')],
  [ending('continent'), oneOf('North America', 'Europe')],
  [ending('county|district'), oneOf('Jefferson', 'Franklin')],
  [ending('month'), oneOf('2025-03', '2025-04')],
  [ending('direction|sort_order'), oneOf('asc', 'desc')],
  [ending('visibility'), oneOf('public', 'private')],
  [ending('result|outcome'), oneOf('success')],
  [ending('field|column|sort'), oneOf('name', 'email')],
  [ending('rel'), oneOf('self', 'related')],
  [ending('barcode|ean|gtin'), oneOf('2000000000015', '2000000000022')],
  [ending('question|prompt'), oneOf('When does it ship?', 'Can I change my plan?')],
  [ending('answer'), oneOf('Within two days.', 'Yes, at any time.')],
];
