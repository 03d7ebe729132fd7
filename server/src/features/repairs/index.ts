import { viewOf } from '../../analysis/view';
import type { CodeAction, CodeActionKind } from '../../language-api/results';
import type { Program } from '../../project/program';
import { shift, type Span } from '../../trusted/text/span';
import { addArms } from './add-arms';
import { addClauses } from './add-clauses';
import { addImport } from './add-import';
import { addLabel } from './add-label';
import { declareOperation } from './declare-operation';
import { didYouMean } from './did-you-mean';
import { fillHole } from './fill-hole';
import { handleInMain } from './handle-in-main';
import { insertSignature } from './insert-signature';
import { mendLayout } from './mend-layout';
import { removeImport } from './remove-import';
import { removeLabel } from './remove-label';
import type { Repair, Site } from './repair';

/** Each answers a diagnostic. Editors list them in this order. */
const FIXES: readonly Repair[] = [
  mendLayout,
  addImport,
  didYouMean,
  declareOperation,
  addArms,
  addClauses,
  addLabel,
  handleInMain,
  fillHole,
];

/** Each tries its edit first, so they are offered only for a range within one declaration. */
const REWRITES: readonly Repair[] = [insertSignature, removeLabel];

export function repairs(
  program: Program,
  range: Span,
  wanted: (kind: CodeActionKind) => boolean = () => true,
  neighbours: Site['neighbours'] = () => [],
): CodeAction[] {
  if (!wanted('quickfix') && !wanted('refactor.rewrite')) return [];
  const indices = program.indicesIn(range);
  const inner = indices.filter((index) => {
    const syntax = program.units[index]?.item.syntax;
    const start = program.startOf(index);
    return syntax && start + syntax.start <= range.end && range.start <= start + syntax.end;
  });
  return indices.flatMap((index) => {
    const offered = [
      ...(program.units[index]?.diagnostics.length ? FIXES : []),
      ...(program.units[index]?.item.syntax.kind === 'import' ? [removeImport] : []),
      ...(inner.length === 1 && inner[0] === index ? REWRITES : []),
    ];
    const view = offered.length > 0 && viewOf(program, index);
    return view
      ? offered.flatMap((repair) => repair({ program, view, neighbours, range: shift(range, -view.start) }))
      : [];
  });
}
