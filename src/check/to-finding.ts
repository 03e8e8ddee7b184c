import type { Finding, Location } from '../base/finding.ts';
import type { Path } from '../base/json.ts';
import type { Contract, HttpContract } from '../contract/model.ts';
import { fileParts } from '../contract/supply.ts';
import type { Operation } from '../spec/model.ts';
import type { Problem } from './problem.ts';

/** What is missing has no place, so it is shown at the name of what should hold it. */
function placeOf(problem: Problem, contract: Contract): Location {
  const { part, missing, code } = problem;
  const path =
    contract.kind === 'http' ? writtenPath(problem.path, contract) : messagePath(problem.path);
  const isAbsent = missing || code.endsWith('-body-missing');
  return isAbsent ? contract.locate(path.slice(0, -1), 'key') : contract.locate(path, part);
}

function messagePath(path: Path): Path {
  return path[0] === 'output' ? path.with(0, 'outputMessage') : path;
}

/** The fields of a multipart body are written under `multipart`. */
function writtenPath(path: Path, { request: { body } }: HttpContract): Path {
  const [side, section, name] = path;
  if (side !== 'request' || section !== 'body' || body?.kind !== 'multipart') return path;
  if (name === undefined) return ['request', 'multipart'];
  const file = fileParts(body.parts).findIndex((each) => each.name === name && each.fileName);
  if (file >= 0) return ['request', 'multipart', 'named', file];
  const isListed = body.parts.some((each) => each.name === name);
  return ['request', 'multipart', ...(isListed ? ['params'] : []), name];
}

export function toFinding(problem: Problem, contract: Contract, operation?: Operation): Finding {
  const { code, message, hint } = problem;
  // A contract that is switched off yields no stub, so it must not stop the others.
  const severity = contract.ignored && problem.severity === 'error' ? 'warning' : problem.severity;
  return {
    code,
    severity,
    message,
    ...placeOf(problem, contract),
    operation: operation?.key,
    contract: contract.name,
    consumer: contract.consumer,
    hint,
  };
}
