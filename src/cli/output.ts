import type { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { renderJson } from '../report/json.ts';
import type { Report } from '../report/model.ts';
import { renderFindings, renderText, type TextOptions } from '../report/text.ts';
import type { ExitCode } from './command.ts';
import type { Settings } from './flags.ts';
import { clearProgress } from './progress.ts';

/** Whether the findings fail the run, at the severity that `--fail-on` sets. */
export function fails(findings: readonly Finding[], settings: Settings): boolean {
  return findings.some(({ severity }) => severity === 'error' || severity === settings.failOn);
}

export function printReport(report: Report, settings: Settings): ExitCode {
  clearProgress();
  const text =
    settings.format === 'json'
      ? renderJson(report)
      : renderText(report, textOptions(process.stdout, settings));
  process.stdout.write(text);
  return fails(report.findings, settings) ? 1 : 0;
}

/** Says why a command could not run, in JSON too where a program is reading. */
export function printFailure(error: StubwrightError, command: string, settings: Settings): void {
  clearProgress();
  const findings = [error.finding];
  process.stderr.write(
    renderFindings(findings, textOptions(process.stderr, settings)).slice(0, -1),
  );
  if (settings.format === 'json') {
    printReport({ command, findings, summary: {}, headline: 'Could not run.' }, settings);
  }
}

/** The stream for running commentary, which must stay out of a report that a program reads. */
export function logStream(settings: Settings): NodeJS.WriteStream {
  return (settings.format ?? 'text') === 'text' ? process.stdout : process.stderr;
}

export function log(line: string, settings: Settings): void {
  clearProgress();
  logStream(settings).write(`${line}\n`);
}

export function logFindings(findings: Finding[], settings: Settings): void {
  const stream = logStream(settings);
  stream.write(renderFindings(findings, textOptions(stream, settings)));
}

export function usesColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && stream.hasColors();
}

function textOptions(stream: NodeJS.WriteStream, settings: Settings): TextOptions {
  return { colour: usesColour(stream), verbose: settings.verbose === true };
}
