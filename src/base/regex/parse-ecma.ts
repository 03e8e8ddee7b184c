import { createRequire } from 'node:module';
import type { AST } from '@eslint-community/regexpp';
import { messageOf } from '../error.ts';
import {
  type CharSet,
  charSet,
  complement,
  DIGIT,
  nativeSet,
  single,
  union,
  WORD,
} from './char-set.ts';
import { choiceOf, type RegexNode, sequenceOf } from './tree.ts';

type Regexpp = typeof import('@eslint-community/regexpp');
let regexpp: Regexpp | undefined;

export interface EcmaSyntax {
  pattern: AST.Pattern;
  /** The capturing groups, in the order of their numbers. */
  groups: AST.CapturingGroup[];
}

const SHORTHANDS = {
  digit: DIGIT,
  word: WORD,
  space: charSet('\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff'),
};
const NOT_LINE_END = complement(charSet('\n\r\u2028\u2029'));

/** Reads the syntax that every supported Node.js version runs, or throws a `SyntaxError`. */
export function parseEcma(source: string, unicode: boolean): EcmaSyntax {
  regexpp ??= createRequire(import.meta.url)('@eslint-community/regexpp') as Regexpp;
  try {
    const parser = new regexpp.RegExpParser({ ecmaVersion: 2023 });
    const pattern = parser.parsePattern(source, 0, source.length, { unicode });
    const groups: AST.CapturingGroup[] = [];
    regexpp.visitRegExpAST(pattern, { onCapturingGroupEnter: (group) => groups.push(group) });
    return { pattern, groups };
  } catch (error) {
    throw plainSyntaxError(error);
  }
}

/** Drops the copy of the pattern with which engines start their messages. */
export function plainSyntaxError(error: unknown): SyntaxError {
  if (error instanceof RangeError) return new SyntaxError('groups are nested too deeply');
  const reason = messageOf(error).replace(/^Invalid regular expression: .*: /s, '');
  return new SyntaxError(reason.charAt(0).toLowerCase() + reason.slice(1));
}

export function groupNumber(reference: AST.Backreference, groups: AST.CapturingGroup[]): number {
  return groups.indexOf(reference.resolved as AST.CapturingGroup) + 1;
}

/** The tree of a pattern that has no flag but `u`. */
export function ecmaTree({ pattern, groups }: EcmaSyntax): RegexNode {
  const choice = ({ alternatives }: { alternatives: AST.Alternative[] }): RegexNode =>
    choiceOf(alternatives.map(({ elements }) => sequenceOf(elements.map(convert))));

  function convert(node: AST.Element): RegexNode {
    switch (node.type) {
      case 'Group':
        return choice(node);
      case 'CapturingGroup':
        return { kind: 'capture', group: groups.indexOf(node) + 1, body: choice(node) };
      case 'Quantifier': {
        const { min, max, greedy } = node;
        return { kind: 'repeat', body: convert(node.element), min, max, lazy: !greedy };
      }
      case 'Backreference':
        return { kind: 'backreference', group: groupNumber(node, groups) };
      case 'Assertion': {
        if (!('alternatives' in node)) return { kind: 'anchor', source: node.raw };
        const behind = node.kind === 'lookbehind';
        return { kind: 'look', behind, negated: node.negate, body: choice(node) };
      }
      default:
        return { kind: 'chars', set: ecmaCharSet(node) };
    }
  }

  return choice(pattern);
}

/** What a node that stands for one character matches, with no flag but `u`. */
export function ecmaCharSet(node: AST.Node): CharSet {
  switch (node.type) {
    case 'Character':
      return single(node.value);
    case 'CharacterClassRange':
      return [[node.min.value, node.max.value]];
    case 'CharacterClass': {
      const set = union(node.elements.map(ecmaCharSet));
      return node.negate ? complement(set) : set;
    }
    case 'CharacterSet':
      if (node.kind === 'any') return NOT_LINE_END;
      if (node.kind === 'property') return nativeSet(node.raw);
      return node.negate ? complement(SHORTHANDS[node.kind]) : SHORTHANDS[node.kind];
    default:
      throw new SyntaxError(`"${node.raw}" is not supported`);
  }
}
