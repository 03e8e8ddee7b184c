import { numberFromText } from '../../../base/json.ts';
import { type Call, complaint, requiredText } from '../call.ts';
import { javaDouble } from '../values.ts';
import { type Decimal, divide, parseDecimal, unitsAt } from './decimal.ts';

export function math({ parameters }: Call): unknown {
  if (parameters.length !== 3) {
    return complaint(
      "All maths functions require two operands and an operator as parameters e.g. 3 '+' 2",
    );
  }
  const operator = requiredText(parameters[1]);
  const result = calculate(operand(parameters[0]), operator, operand(parameters[2]));
  if (!result) return complaint(`${operator} is not a valid mathematical operator`);
  if (result.scale === 0) return numberFromText(String(BigInt.asIntN(64, result.units)));
  return javaDouble(Number(`${result.units}e${-result.scale}`));
}

/** As in WireMock, what is no number counts as zero. */
function operand(value: unknown): Decimal {
  return parseDecimal(requiredText(value)) ?? { units: 0n, scale: 0 };
}

function calculate(left: Decimal, operator: string, right: Decimal): Decimal | undefined {
  const scale = Math.max(left.scale, right.scale);
  const [a, b] = [unitsAt(left, scale), unitsAt(right, scale)];
  switch (operator) {
    case '+':
      return { units: a + b, scale };
    case '-':
      return { units: a - b, scale };
    case '*':
    case 'x':
      return { units: left.units * right.units, scale: left.scale + right.scale };
    case '/': {
      // The quotient has as many decimals as the dividend.
      const shift = 10n ** BigInt(Math.abs(right.scale));
      const units =
        right.scale >= 0
          ? divide(left.units * shift, right.units, 'half_up')
          : divide(left.units, right.units * shift, 'half_up');
      return { units, scale: left.scale };
    }
    case '%':
      return a / b === 0n ? left : { units: a % b, scale };
    default:
      return undefined;
  }
}
