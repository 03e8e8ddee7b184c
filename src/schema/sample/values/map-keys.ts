import { ending, holding, snakeCase } from './field.ts';

const KEYS_BY_NAME: [RegExp, string[]][] = [
  [holding('currency|currencies|balances?|prices|amounts|rates'), ['usd', 'eur']],
  [holding('locales?|languages?|translations?|localizations?|localized|i18n'), ['en', 'fr']],
  [ending('header'), ['Content-Language', 'X-Request-Id']],
  [ending('link|url'), ['self', 'related']],
  [ending('error'), ['email', 'name']],
  [ending('env|environment|variable|var'), ['LOG_LEVEL', 'REGION']],
  [ending('tag|label|annotation'), ['environment', 'team']],
  [ending('meta|metadata|attribute|properties|extra|context'), ['source', 'reference']],
];

/** Keys that a map of this name is likely to have, where the name says something. */
export function mapKeysFor(name: string): string[] | undefined {
  const words = snakeCase(name);
  return KEYS_BY_NAME.find(([rule]) => rule.test(words))?.[1];
}
