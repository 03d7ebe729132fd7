import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { TYPE_SORT, type Mark, type Template } from '../plan';
import type { Expectation } from '../sorting';
import { printMark } from '../syntax/print';
import type { MarkSyntax } from '../syntax/tree';
import { RuleCompiler } from './compile';
import { partsOf, placeIn, type Expression, type SpecificationItem } from './model';
import { resolveTerm } from './resolve';
import { RuleScope } from './scope';
import type { Vocabulary } from './vocabulary';

const A_LISTED_TYPE: Expectation = { sort: TYPE_SORT, because: () => 'what a stability mark lists must be' };

/** The types of a mark are closed: they see no metavariable of the rule. */
export function* checkMark(
  vocabulary: Vocabulary,
  item: SpecificationItem,
  syntax: MarkSyntax,
): Work<Mark | undefined> {
  const scope = new RuleScope(vocabulary, item, []);
  const types: Expression[] = [];
  for (const type of syntax.types) types.push(yield* resolveTerm(scope, type, new Map(), A_LISTED_TYPE));
  if (item.findings.hasErrors || partsOf(...types).some(({ kind }) => kind === 'broken')) return undefined;
  const compiler = new RuleCompiler();
  const templates: Template[] = [];
  for (const type of types) {
    if (shouldPause()) yield;
    templates.push(compiler.template(type));
  }
  return { text: printMark(syntax), ...placeIn(item, syntax.span), types: templates };
}
