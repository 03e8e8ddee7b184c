import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Finding, Severity } from '../base/finding.ts';
import { stringifyJson } from '../base/json-text.ts';
import { packageVersion } from '../base/version.ts';
import { plainText, repositoryPath } from './details.ts';
import type { RenderOptions, Report } from './model.ts';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };

/** SARIF 2.1.0, for code scanning. */
export function renderSarif({ findings }: Report, { root }: RenderOptions): string {
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const rules = codes.map((id) => ({ id, shortDescription: { text: id.replaceAll('-', ' ') } }));
  const results = findings.map((finding) => {
    const { code, severity, operation, operations, contract, consumer, witness } = finding;
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: LEVELS[severity],
      // Brackets would start a link.
      message: { text: plainText(finding).replace(/\[(?=[^\]]*\]\()/g, '\\[') },
      locations: [{ physicalLocation: physicalLocation(finding, root) }],
      occurrenceCount: finding.count,
      properties: { operation, operations, contract, consumer, witness },
    };
  });
  const run = {
    tool: { driver: { name: 'Stubwright', version: packageVersion(), rules } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${stringifyJson({ $schema, version: '2.1.0', runs: [run] }, 2)}\n`;
}

function physicalLocation(finding: Finding, root: string): object {
  const { line, column } = finding;
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return { artifactLocation: { uri: uriOf(finding, root) }, region };
}

/** Code scanning refuses a result with no location, so the repository itself stands in for one. */
function uriOf(finding: Finding, root: string): string {
  const { file = '.' } = finding;
  const path = repositoryPath(finding, root);
  if (path === undefined && finding.file && existsSync(file)) return pathToFileURL(file).href;
  return (path ?? file).split('/').map(encodeURIComponent).join('/');
}
