import { jsonEqual, type Path } from '../base/json.ts';
import type { ContractRequest, HttpContract } from '../contract/model.ts';
import { partAt, withSupplied } from '../contract/supply.ts';
import { resolveParts } from '../contract/templates.ts';
import { toWireRequest } from '../contract/wire.ts';
import type { Problem } from './problem.ts';

/** Whether only a placeholder stands at a place, such as `['request', 'headers', 'X-Id']`. */
export type IsPlaceholder = (path: Path) => boolean;

/** The values that functions supply in a producer test, and the templates that echo them. */
export function placeholdersOf(contract: HttpContract): IsPlaceholder {
  const { request } = contract;
  const supplied = (request.supplied ?? []).map(({ at }) => ['request', ...placeOf(request, at)]);
  return placeholdersAt([...supplied, ...echoesOfSupplied(contract)]);
}

export function placeholdersAt(places: Path[]): IsPlaceholder {
  return (path) => places.some((place) => place.every((step, at) => step === path[at]));
}

/** As the checks name it: a part is a field of the body, and a repeated value has no index. */
function placeOf({ body }: ContractRequest, at: Path): Path {
  const [section, ...below] = at;
  if (section === 'multipart' && body?.kind === 'multipart') {
    return ['body', partAt(body, below)?.name ?? ''];
  }
  if (section === 'urlPath') return ['url'];
  return section === 'body' && body?.kind !== 'form' ? at : at.slice(0, 2);
}

/** A template echoes a supplied value if it resolves otherwise once that value changes. */
function echoesOfSupplied({ request, response }: HttpContract): Path[] {
  if (!request.supplied?.length || !response.templates) return [];
  const changed = request.supplied.reduce(
    (filled, { at }) => withSupplied(filled, at, 'another value'),
    request,
  );
  const [before, after] = [toWireRequest(request), toWireRequest(changed)];
  return response.templates
    .filter(({ parts }) => !jsonEqual(resolveParts(parts, before), resolveParts(parts, after)))
    .map(({ at }) => ['response', ...at]);
}

/** A placeholder's name is the contract's own, and is still judged. Its value is not. */
export function withoutPlaceholders(problems: Problem[], isPlaceholder: IsPlaceholder): Problem[] {
  return problems.filter(({ path, part }) => part === 'key' || !isPlaceholder(path));
}
