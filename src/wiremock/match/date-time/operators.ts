import type { ValuePattern } from '../../model.ts';
import { textOperand } from '../operand.ts';
import type { Operator } from '../value.ts';
import { type Adjustment, shift, truncation } from './adjust.ts';
import { formatParser, parseStandard } from './formats.ts';
import { compareClocks, currentMoment, inUtc, type Moment } from './moment.ts';

const FROM_NOW = /^(?:now|(?:now )?([+-]?\d+) ([a-z]+))$/i;

export const before = dateTimeOperator('before', (order) => order < 0);
export const after = dateTimeOperator('after', (order) => order > 0);
export const equalToDateTime = dateTimeOperator('equalToDateTime', (order) => order === 0);

function dateTimeOperator(
  key: 'before' | 'after' | 'equalToDateTime',
  holds: (order: number) => boolean,
): Operator {
  return {
    options: [
      'actualFormat',
      'truncateExpected',
      'truncateActual',
      'applyTruncationLast',
      'expectedOffset',
      'expectedOffsetUnit',
    ],
    compile(pattern) {
      const expectedNow = compileExpected(textOperand(pattern[key]), pattern);
      const format = pattern.actualFormat;
      const parse = format == null ? parseStandard : formatParser(textOperand(format));
      const truncate = truncation(pattern.truncateActual);
      return ({ text }) => {
        const parsed = text === undefined ? undefined : parse(text);
        if (!parsed) return false;
        const expected = expectedNow();
        // WireMock truncates only a value that it reads with a zone. Against a local time it
        // reads a value in a custom format as local.
        const isZoned = parsed.zone && (expected.zone || format == null);
        const actual = isZoned ? truncate(parsed) : parsed;
        if (!expected.zone) return holds(compareClocks(actual, expected));
        return holds(compareClocks(inUtc(actual), inUtc(expected)));
      };
    },
  };
}

/** As in WireMock, offsets and `truncateExpected` apply only to a time that counts from now. */
function compileExpected(written: string, pattern: ValuePattern): () => Moment {
  const truncate = truncation(pattern.truncateExpected);
  const fromNow = FROM_NOW.exec(written);
  if (!fromNow) {
    const moment = parseStandard(written);
    if (!moment) throw new Error(`"${written}" is no ISO or HTTP date, nor like "now +3 days"`);
    return () => moment;
  }
  const { expectedOffset, expectedOffsetUnit, applyTruncationLast } = pattern;
  const move: Adjustment =
    expectedOffset != null && expectedOffsetUnit != null
      ? shift(expectedOffset, expectedOffsetUnit)
      : shift(Number(fromNow[1] ?? 0), fromNow[2] ?? 'days');
  return () =>
    applyTruncationLast ? truncate(move(currentMoment())) : move(truncate(currentMoment()));
}
