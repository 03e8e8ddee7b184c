import { availableParallelism, cpus, totalmem } from 'node:os';

const UNITS = {
  seconds: (value: number): string => `${value.toFixed(2)} s`,
  milliseconds: (value: number): string => `${value.toFixed(1)} ms`,
  rate: (value: number): string => `${Math.round(value).toLocaleString('en')}/s`,
  bytes: (value: number): string => `${Math.round(value / 1e6).toLocaleString('en')} MB`,
};

export interface Row {
  measure: string;
  ours: string;
  reference: string;
  ratio: string;
  target?: { text: string; isMet: boolean };
}

interface Comparison {
  measure: string;
  unit: keyof typeof UNITS;
  ours: number;
  against: [name: string, value: number];
  /** Bounds on our figure divided by the other. */
  atLeast?: number;
  atMost?: number;
  /** A bound on the other figure divided by ours. */
  timesFaster?: number;
}

export function compare(comparison: Comparison): Row {
  const { measure, unit, ours, against, atLeast, atMost, timesFaster } = comparison;
  const [name, other] = against;
  const ratio = timesFaster === undefined ? ours / other : other / ours;
  const suffix = timesFaster === undefined ? '' : ' faster';
  const times = (value: number): string =>
    `${Number(value.toPrecision(value < 1 ? 2 : 3))}x${suffix}`;
  const row: Row = {
    measure,
    ours: UNITS[unit](ours),
    reference: `${name}: ${UNITS[unit](other)}`,
    ratio: times(ratio),
  };
  const least = atLeast ?? timesFaster;
  if (least !== undefined) row.target = { text: `at least ${times(least)}`, isMet: ratio >= least };
  if (atMost !== undefined)
    row.target = { text: `at most ${times(atMost)}`, isMet: ratio <= atMost };
  return row;
}

export function markdownTable(rows: Row[]): string {
  const lines = rows.map(({ measure, ours, reference, ratio, target }) => {
    const verdict = target ? [target.text, target.isMet ? 'yes' : '**no**'] : ['none', ''];
    return `| ${[measure, ours, reference, ratio, ...verdict].join(' | ')} |`;
  });
  const heading = '| Measure | Stubwright | Against | Ratio | Target | Met |';
  return [heading, '|---|---|---|---|---|---|', ...lines].join('\n');
}

export function describeMachine(): string {
  const cores = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`;
  return `Measured on ${cores}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node.js ${process.versions.node}.`;
}
