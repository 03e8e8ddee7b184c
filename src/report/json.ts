import { stringifyJson } from '../base/json-text.ts';
import { countBySeverity, type Report } from './model.ts';

export function renderJson({ findings, summary }: Report): string {
  const report = { findings, summary: { ...countBySeverity(findings), ...summary } };
  return `${stringifyJson(report, 2)}\n`;
}
