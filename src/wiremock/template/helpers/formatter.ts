import { complaint, type Helper, type Rendering } from '../call.ts';
import { textOf } from '../values.ts';

type LayOut = (text: string, isPretty: boolean, rendering: Rendering) => string;

/** `formatJson` and `formatXml` take the same input, and make the same complaints about it. */
export function formatter(language: 'Json' | 'Xml', layOut: LayOut): Helper {
  const name = `format${language}`;
  return ({ parameters: [value], options, block, rendering }) => {
    const input = block ? block.body() : value;
    if (typeof input !== 'string' || input.trim() === '') {
      const wanted = `a block of ${language.toUpperCase()} to format`;
      return complaint(`${name} should take ${wanted} or a single parameter of type String`);
    }
    const format = textOf(options.format ?? 'pretty');
    if (format !== 'pretty' && format !== 'compact') {
      return complaint(`${name}: format [${format}] should be one of [pretty, compact]`);
    }
    return layOut(input, format === 'pretty', rendering);
  };
}
