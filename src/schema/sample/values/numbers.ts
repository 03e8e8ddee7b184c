import { applyRules, ending, type Field, holding, type Rule } from './field.ts';
import { moment, TOWNS } from './world.ts';

function epoch(field: Field): number {
  const milliseconds = moment(field).getTime();
  return holding('ms|millis').test(field.name) ? milliseconds : milliseconds / 1000;
}

/** Counts and pages describe one full page that holds the two items of a sampled list. */
const RULES: Rule<number | undefined>[] = [
  [/^(?:(?:http_)?status(?:_code)?|code)$/, (field) => field.status],
  [ending('error_code'), (field) => Math.max(field.status, 400)],
  [ending('id|identifier'), (field) => field.between(100, 9999)],
  [ending('lat|latitude'), (field) => field.shared(TOWNS).lat],
  [ending('lon|lng|longitude'), (field) => field.shared(TOWNS).lon],
  [/(?:^|_)(?:at|date|timestamp|created|updated|expires|until|since)(?:_ms|_millis)?$/, epoch],
  [/(?:start|end|creat|updat|modif|expir)\w*_time$/, epoch],
  [/remaining$/, () => 19],
  [ending('per_page|page_?size|limit|max_results|max_items'), () => 20],
  [ending('page(?:_number|_count|_no)?'), () => 1],
  [ending('offset|skip|start_index|index'), (field) => field.variant],
  [/^(?:count|total_?(?:count|items|results|elements|records|size|entries))$/, () => 2],
  [/^total$/, (field) => (/order|invoice|cart|payment/.test(field.owner) ? undefined : 2)],
  [ending('count|quantity|qty'), (field) => field.between(1, 12)],
  [
    holding('price|amount|cost|total|subtotal|balance|fee|tax|salary'),
    (field) => field.between(10, 199) + 0.5,
  ],
  [holding('percent|percentage|progress'), (field) => field.between(1, 19) * 5],
  [ending('rating|star|score'), (field) => field.between(3, 4) + 0.5],
  [ending('ratio|rate|probability|confidence'), (field) => field.between(60, 95) / 100],
  [ending('year'), (field) => moment(field).getUTCFullYear()],
  [/(?:^|_)month$/, (field) => moment(field).getUTCMonth() + 1],
  [/(?:^|_)age$/, (field) => field.between(21, 65)],
  [ending('port'), (field) => 8080 + field.variant],
  [ending('width'), () => 640],
  [ending('height'), () => 480],
  [ending('size|byte|length'), (field) => field.between(1, 8) * 256],
  [holding('timeout|ttl|expires_in'), () => 3600],
  [ending('day|week|month|hour'), (field) => field.between(1, 12)],
  [holding('duration|seconds|interval|retry_after'), (field) => field.between(1, 6) * 10],
  [ending('version|revision|priority|position|order|rank|level'), (field) => field.variant + 1],
];

/** A number that suits the field's name, where the name says something. */
export function numberFor(field: Field, whole: boolean): number | undefined {
  const value = field.format === 'unix-time' ? epoch(field) : applyRules(RULES, field);
  return whole && value !== undefined ? Math.round(value) : value;
}
