import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import { safeFileName } from '../../base/file-name.ts';
import type { Finding } from '../../base/finding.ts';
import { parseYaml, stringifyYaml } from '../../base/yaml.ts';
import { routeContract } from '../../check/contract-request.ts';
import { checkContract } from '../../check/contracts.ts';
import { findHiddenContracts } from '../../check/hidden-contracts.ts';
import type { Problem } from '../../check/problem.ts';
import { exchangeAsContract, type RecordingContext } from '../../check/record/contract.ts';
import { buildContract } from '../../contract/definition/build.ts';
import { loadContracts } from '../../contract/load.ts';
import type { HttpContract } from '../../contract/model.ts';
import type { Api } from '../../spec/model.ts';
import type { Router } from '../../spec/route.ts';
import { fingerprint } from './fingerprint.ts';
import type { Answered } from './judge.ts';

const MOST_CONTRACTS = 5000;
const MOST_STEM_LENGTH = 56;

export interface Recorder {
  /** What is wrong with the contracts that the folder already held. */
  findings: Finding[];
  /** Writes the exchange's contract unless it is there already, or says why it cannot. */
  record(exchange: Answered, context: RecordingContext): Problem[];
  written(): number;
}

/** Only the request of a contract stays in memory. */
interface Held {
  contract: HttpContract;
  /** The path without its base path. Undefined where a matcher stands for it. */
  path?: string;
  request: string;
  response: string;
}

export async function openRecorder(folder: string, apis: Api[], router: Router): Promise<Recorder> {
  makeFolder(folder);
  const loaded = await loadContracts(folder);
  const held = loaded.contracts.filter(({ ignored }) => !ignored).map((each) => hold(each, router));
  const names = new Set([...loaded.contracts, ...loaded.drafts].map(({ name }) => name));
  let written = 0;

  const record = (exchange: Answered, context: RecordingContext): Problem[] => {
    const unread = exchange.request.unread ?? exchange.response.unread;
    if (unread) return [notRecorded(`${unread.reason}.`)];
    const copy = exchangeAsContract(exchange, context);
    if ('reason' in copy) return [notRecorded(`${copy.reason}.`)];
    const { name, relativeFile } = freePlace(String(copy.definition.name), folder, names);
    const file = join(folder, relativeFile);
    const text = stringifyYaml({ ...copy.definition, name });
    // What is checked is the text, as `check` will read it.
    const source = { file, relativeFile, defaultName: name, locate: () => ({ file }) };
    const { contract, findings } = buildContract(parseYaml(text)[0], source);
    if (contract && apis.length > 0) findings.push(...checkContract(contract, apis, router));
    const error = findings.find(({ severity }) => severity === 'error');
    if (error || !contract)
      return [notRecorded(`its contract would fail check with ${error?.code}.`)];

    const entry = hold(contract, router);
    const rivals = held.filter(({ path }) => !path || !entry.path || path === entry.path);
    const twins = rivals.filter(({ request }) => request === entry.request);
    if (twins.some(({ response }) => response === entry.response)) return [];
    if (twins.length > 0 || addsHidden(contract, rivals, router)) return [CONFLICT];
    if (written >= MOST_CONTRACTS)
      return [notRecorded(`one run writes at most ${MOST_CONTRACTS} contracts.`)];
    try {
      writeFileSync(file, text, { flag: 'wx' });
    } catch (cause) {
      return [{ ...notRecorded(`${messageOf(cause)}.`), severity: 'error' }];
    }
    held.push(entry);
    names.add(name);
    written++;
    return [];
  };
  return { findings: loaded.findings, record, written: () => written };
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const message = `Cannot record into ${folder}: ${messageOf(error)}.`;
    throw new StubwrightError({ code: 'usage', message, hint: 'Give --record a writable folder.' });
  }
}

function hold(contract: HttpContract, router: Router): Held {
  const { request, response } = contract;
  const bare = request.path.sent.slice(routeContract(contract, router)?.basePath.length ?? 0);
  const path = request.path.accepts.type === 'equal' ? bare : undefined;
  return {
    contract: {
      ...contract,
      response: { ...response, body: undefined },
      locate: locateFile(contract),
    },
    path,
    request: fingerprint({ ...request, path: path ?? request.path }),
    response: fingerprint(response),
  };
}

/** A contract's own `locate` keeps its whole definition alive. */
function locateFile({ relativeFile }: HttpContract): HttpContract['locate'] {
  return () => ({ file: relativeFile });
}

function addsHidden(contract: HttpContract, rivals: Held[], router: Router): boolean {
  const others = rivals.map((rival) => rival.contract);
  const hidden = findHiddenContracts([...others, contract], router).length;
  return hidden > 0 && hidden > findHiddenContracts(others, router).length;
}

function freePlace(
  wanted: string,
  folder: string,
  names: Set<string>,
): { name: string; relativeFile: string } {
  const words = wanted.toLowerCase().match(/[a-z0-9]+/g) ?? ['contract'];
  const stem = words.join('-').slice(0, MOST_STEM_LENGTH).replace(/-$/, '');
  for (let number = 1; ; number++) {
    const name = number === 1 ? wanted : `${wanted} (${number})`;
    if (names.has(name)) continue;
    const relativeFile = `${safeFileName(number === 1 ? stem : `${stem}-${number}`)}.yaml`;
    if (!existsSync(join(folder, relativeFile))) return { name, relativeFile };
  }
}

function notRecorded(reason: string): Problem {
  return {
    code: 'record-skipped',
    severity: 'warning',
    message: `The exchange was not recorded: ${reason}`,
    hint: 'Mend any drift on this route, or write the contract by hand.',
    path: [],
  };
}

const CONFLICT: Problem = {
  code: 'record-conflict',
  severity: 'warning',
  message: 'The exchange was not recorded: a contract already gives another answer to its request.',
  hint: 'A stub has one answer to a request. Vary the request, or delete the earlier contract.',
  path: [],
};
