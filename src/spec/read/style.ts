import { suggest } from '../../base/suggest.ts';
import type { ParameterLocation, ParameterStyle } from '../model.ts';
import { childOf, type SourceNode } from '../source/node.ts';
import { flagOf, type SpecContext, textOf } from './context.ts';

interface Styling {
  style: ParameterStyle;
  explode: boolean;
}

/** The default comes first. */
const STYLES: Record<ParameterLocation, [ParameterStyle, ...ParameterStyle[]]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
  cookie: ['form'],
};

const COLLECTION_STYLES = new Map<string, ParameterStyle>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
]);

/** From `style` and `explode`, or from the `collectionFormat` of a Swagger 2.0 list. */
export function readStyle(
  context: SpecContext,
  node: SourceNode,
  place: ParameterLocation,
): Styling {
  const [usual] = STYLES[place];
  if (textOf(node, 'type') === 'array') {
    const format = textOf(node, 'collectionFormat') ?? 'csv';
    const explode = format === 'multi' && usual === 'form';
    return { style: COLLECTION_STYLES.get(format) ?? usual, explode };
  }
  const written = textOf(node, 'style') ?? usual;
  // The `cookie` style differs from `form` in percent-encoding alone.
  const wanted = written === 'cookie' && place === 'cookie' ? usual : written;
  const style = STYLES[place].find((known) => known === wanted) ?? usual;
  if (style !== wanted) {
    context.warn(childOf(node, 'style') ?? node, {
      code: 'invalid-parameter',
      message: `"${written}" is not a style of ${place} values. It is read as "${usual}".`,
      hint: suggest(written, STYLES[place]),
    });
  }
  return { style, explode: flagOf(node, 'explode') ?? wanted === 'form' };
}
