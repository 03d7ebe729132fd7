// Ever larger pieces of syntax around a cursor.
import { termsAt, viewAt } from '../analysis/view';
import type { Program } from '../project/program';
import { annotationsIn, patternsIn } from '../syntax/walk-types';
import type { Annotation } from '../trusted/syntax/forms';
import { lex } from '../trusted/syntax/lexer';
import type { Item, Term } from '../trusted/syntax/tree';
import { encloses, shift, spanOver, touches, type Span } from '../trusted/text/span';

export function selectionRanges(program: Program, offset: number): Span[] {
  const view = viewAt(program, offset);
  if (!view) return [];
  const at = offset - view.start;
  const { tokens, comments } = lex(view.text, program.dialect);
  const touched = [...tokens, ...comments].filter((token) => touches(token, at));
  const word = touched.find(({ start }) => /[\p{L}\d_?]/u.test(view.text.charAt(start))) ?? touched.at(-1);
  const seed = word ?? { start: at, end: at };
  const candidates = [
    seed,
    ...termsAt(view, view.start + seed.start, view.start + seed.end).flatMap(piecesOfTerm),
    ...annotationsIn(view.syntax).flatMap(piecesOfAnnotation),
    ...patternsIn(view.syntax),
    ...piecesOfItem(view.syntax),
  ];
  const chain: Span[] = [];
  for (const span of candidates.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    const inner = chain.at(-1);
    const isLarger = inner ? !encloses(inner, span) : span.end > span.start;
    if (isLarger && encloses(span, inner ?? seed)) chain.push(span);
  }
  return chain.map((span) => shift(span, view.start));
}

function piecesOfItem(item: Item): readonly Span[] {
  if ('operations' in item) return [item, ...item.operations];
  if (item.kind === 'data') return [item, ...item.constructors];
  return item.kind === 'value' && item.signature ? [item, item.signature, spanOver(item.name, item)] : [item];
}

const piecesOfTerm = (term: Term): readonly Span[] => [
  term,
  ...('head' in term ? [term.head] : []),
  ...('parameters' in term ? term.parameters : []),
  ...('clauses' in term ? term.clauses : []),
  ...('arms' in term ? term.arms : []),
  ...('fields' in term ? term.fields : []),
];

const piecesOfAnnotation = (annotation: Annotation): readonly Span[] => [
  annotation,
  ...('kind' in annotation
    ? 'fields' in annotation
      ? annotation.fields
      : []
    : 'labels' in annotation
      ? annotation.labels
      : [annotation.row ?? [], annotation.grade ?? []].flat()),
];
