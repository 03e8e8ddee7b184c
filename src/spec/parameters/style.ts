import type { Parameter, ParameterStyle } from '../model.ts';

/** What it takes to write or read a value. A field of a form body has these too. */
export type StyledValue = Pick<
  Parameter,
  'name' | 'in' | 'schema' | 'style' | 'explode' | 'mediaType'
>;

export type Pair = [name: string, text: string];

const DELIMITERS: Partial<Record<ParameterStyle, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

/** What stands between the items of a value that is written as one text. */
export function delimiterOf({ style, explode }: StyledValue): string {
  if (explode && style === 'label') return '.';
  return DELIMITERS[style] ?? ',';
}

/** Whether each item or property travels as a pair of its own. */
export function spreadsOverPairs(parameter: StyledValue): boolean {
  if (parameter.in === 'path' || parameter.in === 'header') return false;
  return parameter.explode || parameter.style === 'deepObject';
}
