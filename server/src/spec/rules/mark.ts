import { shift } from '../../text/span';
import { TYPE_SORT, type Mark } from '../plan';
import type { Expectation } from '../sorting';
import { printMark } from '../syntax/print';
import type { MarkSyntax } from '../syntax/tree';
import { RuleCompiler } from './compile';
import { partsOf, type Item } from './model';
import { resolveTerm } from './resolve';
import { RuleScope } from './scope';
import type { Vocabulary } from './vocabulary';

const A_LISTED_TYPE: Expectation = { sort: TYPE_SORT, because: () => 'what a stability mark lists must be' };

/** The types of a mark are closed: they see no metavariable of the rule. */
export function checkMark(vocabulary: Vocabulary, item: Item, syntax: MarkSyntax): Mark | undefined {
  const scope = new RuleScope(vocabulary, item, []);
  const types = syntax.types.map((type) => resolveTerm(scope, type, new Map(), A_LISTED_TYPE));
  if (item.findings.hasErrors || partsOf(...types).some(({ kind }) => kind === 'broken')) return undefined;
  const compiler = new RuleCompiler();
  const span = shift(syntax.span, item.chunk.start);
  return { text: printMark(syntax), span, types: types.map((type) => compiler.template(type)) };
}
