// The type of a name, and the type, own row and grade of a computation.
import type { Entry } from '../../check/environment';
import type { Occurrence, TermFact } from '../../check/facts';
import type { Hover } from '../../service/results';
import type { Term } from '../../syntax/tree';
import { codeBlock, codeSpan, plainText } from '../../text/markdown';
import { shift, textAt } from '../../text/span';
import { excerpt } from '../../text/wording';
import { adjust } from '../../types/effect';
import { showGrade, type Grade } from '../../types/grade';
import { isEmptyRow } from '../../types/row';
import { TypePrinter } from '../../types/show';
import { documentationOf } from '../comments';
import { declarationOf, gradeOfCall, resultsInWords } from '../describe';
import type { Program } from '../program';
import { occurrenceAt, termsAt, viewAt, type ItemView } from '../view';
import { nearMissesAt } from './optimizations';

const TYPE_WIDTH = 600;

export function hover(program: Program, offset: number): Hover | undefined {
  const view = viewAt(program, offset);
  if (!view) return undefined;
  const occurrence = occurrenceAt(view, offset);
  const path = termsAt(view, offset);
  const term = subjectOf(path, occurrence);
  const fact = term && view.facts.terms.get(term);
  const printer = new TypePrinter({ width: TYPE_WIDTH });
  const sections = [
    occurrence && describeName(program, view, occurrence, printer),
    term && fact && describeTerm(program, view, term, fact, printer),
    ...nearMissesAt(program, offset),
  ].filter((section) => section);
  const span = occurrence?.name ?? (term && ('head' in term ? term.head : term));
  return span && sections.length > 0
    ? { span: shift(span, view.start), markdown: sections.join('\n\n---\n\n') }
    : undefined;
}

/** The computation that a hover speaks of. For a name, that is the call that it heads, or what `let` binds to it. */
function subjectOf(path: readonly Term[], occurrence: Occurrence | undefined): Term | undefined {
  const innermost = path.at(-1);
  if (!occurrence || !innermost) return innermost;
  if (innermost.kind === 'perform' && innermost.operation === occurrence.name) return innermost;
  if (innermost.kind === 'let' && innermost.name === occurrence.name) return innermost.bound;
  if (innermost.kind !== 'variable') return undefined;
  let call: Term = innermost;
  for (const outer of path.slice(0, -1).reverse()) {
    const isHead =
      'callee' in outer ? outer.callee === call : outer.kind === 'handle' && outer.handler === call;
    if (!isHead) break;
    call = outer;
  }
  return call === innermost ? undefined : call;
}

function describeName(
  program: Program,
  view: ItemView,
  { name, referent }: Occurrence,
  printer: TypePrinter,
): string | undefined {
  const code = (text: string): string => codeBlock(text, program.dialect.name);
  const callGrade = (grade: Grade | undefined): string[] =>
    grade ? [`One call has grade ${describeGrade(grade)}.`] : [];
  switch (referent.kind) {
    case 'value':
      return [
        code(`${name.written} : ${printer.type(referent.scheme.type)}`),
        ...callGrade(gradeOfCall(referent.scheme, program.effectRules)),
      ].join('\n\n');
    case 'type':
      return code(`${printer.name(referent.variable)} <: ${printer.type(referent.variable.bound)}`);
    case 'row':
      return `${code(name.written)}\n\nA row variable: it stands for any further effects.`;
    case 'global': {
      const entry: Entry | undefined = referent.isOwn
        ? view.unit.entries.find((own) => own.name === name.text)
        : referent.entry;
      if (!entry) return undefined;
      const home = referent.isOwn ? view.index : program.names.find(entry.namespace, entry.name, view.index);
      const comment = documentationOf(program, home, entry.name);
      const grade =
        entry.namespace !== 'value'
          ? []
          : entry.computation
            ? [`Its grade is ${describeGrade(entry.computation.grade)}.`]
            : callGrade(gradeOfCall(entry.scheme, program.effectRules));
      return [code(declarationOf(entry)), ...grade, ...(comment ? [comment] : [])].join('\n\n');
    }
  }
}

function describeTerm(
  program: Program,
  view: ItemView,
  term: Term,
  { type, effect }: TermFact,
  printer: TypePrinter,
): string {
  const { row, grade } = adjust(effect, program.effectRules);
  const judgement = codeBlock(
    `${excerpt(textAt(view.text, term))} : ${printer.type(type)}`,
    program.dialect.name,
  );
  if (effect.unsure) return judgement;
  const effects = isEmptyRow(row) ? 'No effects' : `Row ${codeSpan(printer.row(row))}`;
  return `${judgement}\n\n${effects} · grade ${describeGrade(grade)}`;
}

const describeGrade = (grade: Grade): string =>
  `${codeSpan(showGrade(grade))} (${plainText(resultsInWords(grade))})`;
