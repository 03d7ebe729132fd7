import { codeBlock, prose } from '../../text/markdown';
import { countOf, listOf, quote } from '../../text/wording';
import { TERM_SORT, TYPE_SORT, type Sort } from '../plan';
import type { Entity } from '../rules/model';
import { describeSort, printSignature } from '../sorting';
import { printMetavariable } from '../syntax/print';
import { inferenceRule } from './inference-rule';

const SHOWN_RULES = 6;

/** Markdown. */
export function describeEntity(entity: Entity): string {
  switch (entity.kind) {
    case 'sort':
      return paragraphs(codeBlock(entity.name, 'fpl'), prose(describeSortEntity(entity)));
    case 'rule':
      return codeBlock(inferenceRule(entity.syntax), 'fpl');
    case 'symbol': {
      const { symbol, name, typingRule, isJudgement } = entity;
      const rules = [...(typingRule ? [typingRule] : []), ...entity.rules.slice(0, SHOWN_RULES)];
      const signature = symbol ? printSignature(symbol).text : name;
      const hidden = entity.rules.length - SHOWN_RULES;
      return paragraphs(
        codeBlock(paragraphs(signature, ...rules.map(({ syntax }) => inferenceRule(syntax))), 'fpl'),
        hidden > 0 && `And ${countOf(hidden, isJudgement ? 'more rule' : 'more reduction')}.`,
      );
    }
    case 'metavariable': {
      const { sort, parameters, syntax } = entity;
      const mentions = parameters.length > 0 ? ` It may mention ${listOf(parameters.map(quote))}.` : '';
      return paragraphs(
        codeBlock(printMetavariable(syntax), 'fpl'),
        prose(`A metavariable${sort ? `: what it stands for is ${describeSort(sort)}` : ''}.${mentions}`),
      );
    }
    case 'variable':
      return paragraphs(codeBlock(entity.name, 'fpl'), 'A variable of the specified language.');
  }
}

export const paragraphs = (...parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('\n\n');

function describeSortEntity({ name, isSimple }: Sort): string {
  const role = name === TERM_SORT ? 'The sort of terms. ' : name === TYPE_SORT ? 'The sort of types. ' : '';
  return (
    role +
    (isSimple
      ? 'A simple sort: its members mention no variables.'
      : 'A dependent sort: its members may mention variables.')
  );
}
