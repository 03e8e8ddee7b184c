import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { messageOf, StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { loadRenderer } from '../report/formats.ts';
import { type Format, isFailing, type RenderOptions, type Report } from '../report/model.ts';
import { renderFindings } from '../report/text.ts';
import type { ExitCode } from './command.ts';
import type { Settings } from './flags.ts';
import { clearProgress } from './progress.ts';

const FORMATS_BY_ENDING: Record<string, Format> = {
  '.json': 'json',
  '.xml': 'junit',
  '.md': 'markdown',
  '.sarif': 'sarif',
  '.html': 'html',
  '.htm': 'html',
};

/** Whether the findings fail the run, at the severity that `--fail-on` sets. */
export function fails(findings: readonly Finding[], settings: Settings): boolean {
  return findings.some((finding) => isFailing(finding, settings.failOn));
}

/** The format of standard output. With `--output`, the chosen format goes to the file. */
export function printedFormat({ format = 'text', output }: Settings): Format {
  return output === undefined ? format : 'text';
}

export async function printReport(report: Report, settings: Settings): Promise<ExitCode> {
  clearProgress();
  const render = await loadRenderer(printedFormat(settings));
  process.stdout.write(render(report, renderOptions(settings, process.stdout)));
  await saveReport(report, settings);
  return fails(report.findings, settings) ? 1 : 0;
}

/** Says why a command could not run, also in the report that a program or a CI server will read. */
export async function printFailure(
  error: StubwrightError,
  command: string,
  settings: Settings,
): Promise<void> {
  clearProgress();
  const findings = [error.finding];
  const report = { command, findings, summary: {}, headline: 'Could not run.' };
  const text = renderFindings(findings, renderOptions(settings, process.stderr));
  process.stderr.write(text.slice(0, -1));
  if (printedFormat(settings) !== 'text') await printReport(report, settings);
  else if (error.finding.code !== 'report-unwritable') await trySaveReport(report, settings);
}

async function saveReport(report: Report, settings: Settings): Promise<void> {
  const { output } = settings;
  if (output === undefined) return;
  const format = settings.format ?? FORMATS_BY_ENDING[extname(output).toLowerCase()] ?? 'text';
  const render = await loadRenderer(format);
  const text = render(report, { ...renderOptions(settings), verbose: true });
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text);
  } catch (error) {
    const message = `Cannot write the report to ${output}: ${messageOf(error)}.`;
    const hint = 'Give --output a file that you may write to.';
    throw new StubwrightError({ code: 'report-unwritable', message, hint });
  }
}

async function trySaveReport(report: Report, settings: Settings): Promise<void> {
  try {
    await saveReport(report, settings);
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    await printFailure(error, report.command, settings);
  }
}

/** The stream for running commentary, which must stay out of a report that a program reads. */
export function logStream(settings: Settings): NodeJS.WriteStream {
  return printedFormat(settings) === 'text' ? process.stdout : process.stderr;
}

export function log(line: string, settings: Settings): void {
  clearProgress();
  logStream(settings).write(`${line}\n`);
}

export function logFindings(findings: Finding[], settings: Settings): void {
  const stream = logStream(settings);
  stream.write(renderFindings(findings, renderOptions(settings, stream)));
}

export function usesColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && stream.hasColors();
}

function renderOptions(settings: Settings, stream?: NodeJS.WriteStream): RenderOptions {
  return {
    colour: stream !== undefined && usesColour(stream),
    verbose: settings.verbose === true,
    failOn: settings.failOn,
    root: process.env.GITHUB_WORKSPACE ?? process.cwd(),
  };
}
