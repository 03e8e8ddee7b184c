import type { Finding, Severity } from '../base/finding.ts';
import { placeOf, plainText, repositoryPath, tallyOf, worstFirst } from './details.ts';
import type { RenderOptions, Report } from './model.ts';
import { printable } from './terminal.ts';

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' };

/** Workflow commands, which GitHub Actions shows as annotations. It shows only the first few. */
export function renderGithub(report: Report, { root }: RenderOptions): string {
  const annotations = worstFirst(report.findings).map((finding) => annotation(finding, root));
  const headline = printable(report.headline).replaceAll('\n', ' ');
  const closing = `stubwright ${report.command}: ${headline} ${tallyOf(report)}.`;
  return `${[...annotations, closing].join('\n')}\n`;
}

function annotation(finding: Finding, root: string): string {
  const file = repositoryPath(finding, root);
  const place = file === undefined ? {} : { file, line: finding.line, col: finding.column };
  const properties = Object.entries({ ...place, title: finding.code })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${percentEncode(String(value), /[%\r\n:,]/g)}`);
  const elsewhere = file === undefined && finding.file ? `\nat ${placeOf(finding)}` : '';
  const message = percentEncode(printable(plainText(finding) + elsewhere), /[%\n]/g);
  return `::${COMMANDS[finding.severity]} ${properties.join(',')}::${message}`;
}

function percentEncode(text: string, characters: RegExp): string {
  return text.replace(characters, encodeURIComponent);
}
