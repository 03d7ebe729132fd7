// Each name by what it stands for. The head of a call that may have effects is set apart.
import { unqualified, writtenOccurrences } from '../analysis/bindings';
import { rowOfCall, spineOf } from '../analysis/calls';
import { kindOfEntry, kindOfLocal } from '../analysis/describe';
import { perItem } from '../analysis/per-item';
import { entryOf, type ItemView } from '../analysis/view';
import type { Occurrence } from '../check/facts';
import type { NameKind, SemanticToken } from '../language-api/results';
import type { Program } from '../project/program';
import { isCall } from '../syntax/walk';
import { annotationsIn, structuralLabelsIn, termsIn } from '../syntax/walk-types';
import { anatomyOfType } from '../trusted/syntax/forms';
import type { Name } from '../trusted/syntax/tree';
import { overlaps, shift, type Span } from '../trusted/text/span';
import { isBuiltInName } from '../trusted/types/label';
import { isEmptyRow } from '../trusted/types/row';
import { flatMapping, type Work } from '../trusted/work';

export function semanticTokens(
  program: Program,
  range: Span = { start: 0, end: program.source.length },
): Work<SemanticToken[]> {
  return flatMapping(program.indicesIn(range), (index) =>
    tokensOfItem(program, index)
      .map((token) => ({ ...token, span: shift(token.span, program.startOf(index)) }))
      .filter(({ span }) => overlaps(span, range)),
  );
}

const tokensOfItem = perItem((view): SemanticToken[] => {
  const effectful = effectfulHeads(view);
  const token = (span: Name, kind: NameKind, isDefinition = false): SemanticToken => ({
    span,
    kind,
    isDefinition,
    isEffectful: effectful.has(span),
  });
  const builtIn = annotationsIn(view.syntax)
    .flatMap((annotation) => anatomyOfType(annotation).labels ?? [])
    .filter(({ text }) => isBuiltInName(text));
  return [
    ...writtenOccurrences(view).flatMap((occurrence) => {
      const kind = kindOf(view, occurrence);
      const { name, isDefinition } = occurrence;
      const own = kind ? [{ ...token(name, kind, isDefinition), span: unqualified(name) }] : [];
      return name.qualified ? [token(name.qualified.qualifier, 'module'), ...own] : own;
    }),
    ...structuralLabelsIn(view.syntax).map(({ name, of }) =>
      token(name, of === 'record' ? 'field' : 'label'),
    ),
    ...(view.syntax.kind === 'import' && view.syntax.alias ? [token(view.syntax.alias, 'module', true)] : []),
    ...builtIn.map((label) => token(label, 'label')),
  ]
    .filter(({ span }) => span.end > span.start)
    .sort((a, b) => a.span.start - b.span.start);
});

function kindOf(view: ItemView, occurrence: Occurrence): NameKind | undefined {
  const { referent } = occurrence;
  if (referent.kind !== 'global') return kindOfLocal(referent);
  const entry = entryOf(view, occurrence);
  return entry ? kindOfEntry(entry) : referent.namespace === 'value' ? undefined : referent.namespace;
}

function effectfulHeads({ syntax, facts }: ItemView): Set<Name> {
  const heads = new Set<Name>();
  for (const term of termsIn(syntax)) {
    if (term.kind === 'perform') heads.add(term.operation);
    if (!isCall(term) || isEmptyRow(rowOfCall(facts, term))) continue;
    const { head } = spineOf(term);
    if (head.kind === 'variable') heads.add(head.name);
    if (head.kind === 'projection') heads.add(head.label);
  }
  return heads;
}
