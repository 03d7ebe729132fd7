// "Why this effect?": down from a label to what performs it, or up from an operation to its handlers.
import { rowOfCall } from '../../analysis/calls';
import { labelIn } from '../../analysis/printing';
import { termsAt, viewAt, type ItemView } from '../../analysis/view';
import type { EffectExplanation, Refusal } from '../../language-api/results';
import type { Program } from '../../project/program';
import { descendants, isCall } from '../../syntax/walk';
import { resultsOf } from '../../syntax/walk-types';
import { quote } from '../../text/wording';
import type { Annotation } from '../../trusted/syntax/forms';
import type { ComputationSyntax, Name, Term } from '../../trusted/syntax/tree';
import { shift, touches } from '../../trusted/text/span';
import type { Label } from '../../trusted/types/label';
import type { Work } from '../../trusted/work';
import { CauseSearch, type Chain } from './causes';
import { handlersOf } from './handlers';
import { ownerOf, seenFrom } from './place';

const ELSEWHERE = { refused: 'Put the cursor on a label in a signature, or on a call that has effects.' };

export function* explainEffect(program: Program, offset: number): Work<EffectExplanation | Refusal> {
  const view = viewAt(program, offset);
  if (!view) return ELSEWHERE;
  const at = offset - view.start;
  const path = termsAt(view, offset);
  for (const written of view.facts.rows.values()) {
    const { row } = written;
    if (!row || !touches(row, at)) continue;
    if (row.variable && (row.labels.length === 0 || touches(row.variable, at)))
      return {
        refused: `${quote(row.variable.written)} is a row variable: it stands for effects that the caller chooses.`,
      };
    const label = row.labels.find(({ end }) => at <= end) ?? row.labels.at(-1);
    if (label) return explainLabel(program, view, path.at(-1), written, label.name);
  }
  for (const term of path.toReversed()) {
    if (term.kind === 'function' || term.kind === 'handler') break;
    if (term.kind === 'perform' && at <= term.argument.end) return yield* handlersOf(program, view, term);
    const [label] = isCall(term) ? rowOfCall(view.facts, term).labels : [];
    if (isCall(term) && label)
      return explanation(program, 'this call', label, new CauseSearch(program, label).inCall(view, term));
  }
  return ELSEWHERE;
}

function explainLabel(
  program: Program,
  view: ItemView,
  term: Term | undefined,
  written: ComputationSyntax,
  label: Name,
): EffectExplanation | Refusal {
  const described = describedBy(view, term);
  const results = described ? resultsOf(described.annotation) : [];
  const depth = results.indexOf(written);
  if (!described || depth < 0) return explainInput(view, label, described?.term);
  const meant = view.facts.labelAt(label);
  if (!meant) return { refused: `${quote(label.written)} is not a declared effect, so nothing performs it.` };
  const search = new CauseSearch(program, meant);
  const isRun = written === described.annotation;
  const calls = depth + (results[0] === described.annotation ? 0 : 1);
  const chain = isRun
    ? search.inRun(view, described.term)
    : search.inValue(view, described.term, { skip: calls - 1 });
  return explanation(
    program,
    term?.kind === 'ascription' ? 'this term' : ownerOf(view, described.term),
    meant,
    chain,
  );
}

/** The annotation around the cursor, if it is the type of some code, and that code. */
function describedBy(
  { syntax }: ItemView,
  term: Term | undefined,
): { annotation: Annotation; term: Term } | undefined {
  if (term?.kind === 'letRec') return { annotation: term.result, term: term.bound };
  if (term?.kind === 'ascription') return { annotation: term.annotation, term: term.inner };
  if (term?.kind === 'let') return term.annotation && { annotation: term.annotation, term: term.bound };
  if (term || syntax.kind !== 'value' || !syntax.body) return undefined;
  return syntax.signature?.annotation && { annotation: syntax.signature.annotation, term: syntax.body };
}

/** A label that comes from outside. In the input of a handler, what there is to see is its clause. */
function explainInput(view: ItemView, label: Name, described: Term | undefined): EffectExplanation | Refusal {
  const [shown, meant] = [quote(label.written), view.facts.labelAt(label)];
  const clauses = described
    ? [...descendants(described)].flatMap((term) => ('clauses' in term ? term.clauses : []))
    : [];
  const places = clauses
    .filter(
      ({ operation }) => operation.text === label.text || (!!meant && view.facts.names(operation, meant)),
    )
    .map((clause) => ({
      span: shift(clause, view.start),
      text: `${ownerOf(view, clause)} has a clause for ${quote(clause.operation.written)}`,
    }));
  if (places.length > 0) return { title: `Where ${shown} is handled`, places };
  return {
    refused: `This row allows ${shown} to code that is supplied elsewhere, so there is no call to show.`,
  };
}

function explanation(
  program: Program,
  subject: string,
  label: Label,
  chain: Chain | undefined,
): EffectExplanation | Refusal {
  if (chain)
    return {
      title: `Why ${subject} has ${labelIn(program, label)}`,
      places: seenFrom(program, chain.places),
    };
  return { refused: `Nothing in ${subject} brings in ${labelIn(program, label)}: the row only allows it.` };
}
