import type { Finding } from '../../base/finding.ts';
import { plural } from '../../base/plural.ts';

const MOST_KINDS = 1000;
const MOST_CHARACTERS = 500;

/** Findings grouped by kind, in bounded memory. */
export interface Tally {
  /** Counts what one exchange showed, each kind once. Returns the kinds that are new. */
  add(findings: Finding[], example: string): Finding[];
  findings(): Finding[];
}

export function createTally(): Tally {
  const kinds = new Map<string, { finding: Finding; example: string; count: number }>();
  return {
    add(findings, example) {
      const fresh: Finding[] = [];
      const counted = new Set<string>();
      for (const found of findings) {
        const fits = kinds.size < MOST_KINDS || kinds.has(kindOf(found));
        const finding = fits ? found : overflow(found);
        const key = kindOf(finding);
        if (counted.has(key)) continue;
        counted.add(key);
        const kind = kinds.get(key) ?? {
          finding: { ...finding, message: shorten(finding.message) },
          example: shorten(example),
          count: 0,
        };
        kinds.set(key, kind);
        if (++kind.count === 1) fresh.push(kind.finding);
      }
      return fresh;
    },
    findings: () =>
      [...kinds.values()].map(({ finding, example, count }) => ({
        ...finding,
        message: `${finding.message} Seen ${plural(count, 'time')}, first in ${example}.`,
        count,
      })),
  };
}

/** The value at fault and its place in an array make no new kind. */
function kindOf({ code, severity, operation, message }: Finding): string {
  const rule = code.endsWith('-invalid') ? message.replace(/(?:, but |: it ).*/s, '') : message;
  return shorten([code, severity, operation, rule.replace(/\[\d+\]/g, '[*]')].join(' '));
}

/** Keeps the severity, so that drift past the limit still fails the run. */
function overflow({ severity }: Finding): Finding {
  return {
    code: 'findings-truncated',
    severity,
    message: `There are more than ${MOST_KINDS} kinds of finding; the rest are only counted.`,
    hint: 'Mend those listed, and run again.',
  };
}

function shorten(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}
