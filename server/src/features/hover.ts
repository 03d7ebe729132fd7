// The type of a name, and the type, own row and grade of a computation.
import { resolutionOf } from '../analysis/bindings';
import { documentationOf, documentationOfModule, isInComment } from '../analysis/comments';
import {
  DECLARATION_WIDTH,
  declarationOf,
  gradeOfCall,
  isSingleOperation,
  LABEL_MEANINGS,
  resultsInWords,
  resultsOfCalls,
} from '../analysis/describe';
import { moduleAt, pathFrom } from '../analysis/modules';
import { printerIn } from '../analysis/printing';
import { entryOf, occurrenceAt, termsAt, viewAt, type ItemView } from '../analysis/view';
import type { Entry } from '../check/environment';
import type { Occurrence, TermFact } from '../check/facts';
import type { Hover } from '../language-api/results';
import type { Program } from '../project/program';
import { excerptAt } from '../syntax/excerpt';
import { codeBlock, codeSpan, plainText } from '../text/markdown';
import { listOf } from '../text/wording';
import { PRELUDE, PRIMITIVES } from '../trusted/names/definition';
import type { Name, Term } from '../trusted/syntax/tree';
import { shift, touches } from '../trusted/text/span';
import { DataType, type EffectType } from '../trusted/types/declared';
import { adjust, effectiveGrade } from '../trusted/types/effect';
import { sameGrade, showGrade, type Grade } from '../trusted/types/grade';
import { isBuiltInName } from '../trusted/types/label';
import { isEmptyRow, resolve, type RowVariable } from '../trusted/types/row';
import { rowVariablesOf } from '../trusted/types/substitute';
import type { Scheme } from '../trusted/types/type';
import { TypePrinter } from '../types/show';
import { nearMissesAt } from './optimizations';

const TYPE_WIDTH = 600;

export function hover(program: Program, offset: number): Hover | undefined {
  const view = viewAt(program, offset);
  if (!view) return undefined;
  const named = moduleAt(view, offset);
  if (named) {
    const head = codeBlock(
      `import ${JSON.stringify(pathFrom(program, named.module.id))}`,
      program.dialect.name,
    );
    return {
      span: named.span,
      markdown: [head, documentationOfModule(named.module) ?? [], nearMissesAt(program, offset)]
        .flat()
        .join('\n\n'),
    };
  }
  const occurrence = occurrenceAt(view, offset);
  if (!occurrence && isInComment(program, view.index, offset - view.start)) return undefined;
  const inAnnotation = occurrence ? undefined : describeRowOrGrade(view, offset);
  if (inAnnotation) return inAnnotation;
  const path = termsAt(view, offset);
  const term = subjectOf(path, occurrence);
  const fact = term && view.facts.terms.get(term);
  const printer = printerIn(program, { width: TYPE_WIDTH });
  const sections = [
    occurrence && describeName(program, view, occurrence, printer),
    term && fact && fact.type.kind !== 'unknown' && describeTerm(program, view, term, fact, printer),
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
  if (innermost.kind === 'construct' && innermost.argument) return innermost;
  if (innermost.kind === 'let' && innermost.name === occurrence.name) return innermost.bound;
  if (innermost.kind !== 'variable') return undefined;
  let call: Term = innermost;
  for (const outer of path.slice(0, -1).reverse()) {
    const isHead =
      'callee' in outer
        ? outer.callee === call
        : outer.kind === 'pipe'
          ? outer.right === call
          : outer.kind === 'handle' && outer.handler === call;
    if (!isHead) break;
    call = outer;
  }
  return call === innermost ? undefined : call;
}

function describeName(
  program: Program,
  view: ItemView,
  occurrence: Occurrence,
  printer: TypePrinter,
): string | undefined {
  const { name, referent } = occurrence;
  const code = (text: string): string => codeBlock(text, program.dialect.name);
  switch (referent.kind) {
    case 'value':
      return [
        code(`${name.written} : ${printer.type(referent.scheme.type)}`),
        ...describeCalls(program, referent.scheme),
        ...describeLacks(rowVariablesOf(referent.scheme.type), printer),
        ...describeInstance(view, name, printer),
      ].join('\n\n');
    case 'type':
      return code(`${printer.name(referent.variable)} <: ${printer.type(referent.variable.bound)}`);
    case 'row':
      return [
        code(name.written),
        'A row variable: it stands for any further effects.',
        ...describeLacks([referent.variable], printer),
      ].join('\n\n');
    case 'global': {
      const entry = entryOf(view, occurrence);
      if (!entry) return undefined;
      const comment = documentationOf(program, resolutionOf(program, view, name));
      const details = [
        ...describeOrigin(program, entry),
        ...describeEntry(program, entry),
        ...describeInstance(view, name, printer),
      ];
      return [
        code(declarationOf(entry, printerIn(program, { width: DECLARATION_WIDTH }))),
        ...details,
        ...(comment ? [comment] : []),
      ].join('\n\n');
    }
  }
}

const describeOrigin = (program: Program, { id: { module } }: Entry): string[] =>
  module === program.id || module === PRELUDE || module === PRIMITIVES
    ? []
    : [`From ${codeSpan(pathFrom(program, module))}.`];

function describeEntry(program: Program, entry: Entry): string[] {
  if (entry.namespace === 'value') {
    if (entry.computation) return [`Its grade is ${describeGrade(entry.computation.grade)}.`];
    const printer = new TypePrinter();
    // The variables get the names that they have in the type above.
    printer.type(entry.scheme.type);
    return [...describeCalls(program, entry.scheme), ...describeLacks(entry.scheme.variables, printer)];
  }
  const owner = entry.namespace === 'operation' ? entry.owner : undefined;
  if (!owner) return [];
  const [isData, name] = [owner instanceof DataType, codeSpan(owner.id.name)];
  const knot = isData
    ? 'Opening it has `div`, since its content can tie a loop.'
    : 'It has `div`, since its type mentions its own effect.';
  return [
    ...(isData
      ? [`A constructor of ${name}.`]
      : isSingleOperation(owner as EffectType)
        ? []
        : [`An operation of the effect ${name}.`]),
    ...(owner.isKnot(entry.id) ? [knot] : []),
  ];
}

const describeLacks = (variables: readonly RowVariable[], printer: TypePrinter): string[] =>
  variables
    .filter(({ lacks }) => lacks.length > 0)
    .map(
      (variable) =>
        `${codeSpan(printer.name(variable))} lacks ${listOf(variable.lacks.map(({ id }) => codeSpan(id.name)))}.`,
    );

/** The type arguments that are inferred for one use of a name. */
function describeInstance(view: ItemView, name: Name, printer: TypePrinter): string[] {
  const use = termsAt(view, view.start + name.start, view.start + name.end).at(-1);
  if (use?.kind !== 'variable') return [];
  let quantified = view.facts.terms.get(use)?.type;
  const choices = (view.facts.coercions.get(use) ?? []).flatMap((coercion) => {
    const variable = quantified?.kind === 'forall' && quantified.variable;
    quantified = coercion.type;
    return variable && coercion.kind === 'instantiate'
      ? [`${codeSpan(variable.name)} is ${codeSpan(printer.type(coercion.argument))}`]
      : [];
  });
  return choices.length > 0 ? [`Here ${listOf(choices)}.`] : [];
}

function describeCalls({ effectRules }: Program, scheme: Scheme): string[] {
  const grade = gradeOfCall(scheme, effectRules);
  if (!grade) return [];
  // The first call of a function of several parameters is rarely the one that does anything.
  const results = resultsOfCalls(scheme.type);
  const last = results.at(-1);
  const full =
    last && results.length > 1 && resolve(last.row).labels.length > 0 && effectiveGrade(last, effectRules);
  const more =
    full && !sameGrade(full, grade)
      ? ` With ${results.length} arguments it has grade ${describeGrade(full)}.`
      : '';
  return [`One call has grade ${describeGrade(grade)}.${more}`];
}

/** A built-in label or a grade, where the program writes one. */
function describeRowOrGrade({ facts, start }: ItemView, offset: number): Hover | undefined {
  for (const { row, grade } of facts.rows.values()) {
    if (grade && touches(grade, offset - start))
      return { span: shift(grade, start), markdown: `The grade ${describeGrade(grade)}.` };
    const label = row?.labels.find(({ name }) => touches(name, offset - start))?.name;
    if (label && isBuiltInName(label.text)) {
      const markdown = `${codeSpan(label.text)} is a built-in label: the computation ${LABEL_MEANINGS[label.text]}.`;
      return { span: shift(label, start), markdown };
    }
  }
  return undefined;
}

function describeTerm(
  program: Program,
  view: ItemView,
  term: Term,
  { type, effect }: TermFact,
  printer: TypePrinter,
): string {
  const { row, grade } = adjust(effect, program.effectRules);
  const judgement = codeBlock(`${excerptAt(view.text, term)} : ${printer.type(type)}`, program.dialect.name);
  if (effect.unsure) return judgement;
  const effects = isEmptyRow(row) ? 'No effects' : `Row ${codeSpan(printer.row(row))}`;
  return `${judgement}\n\n${effects} · grade ${describeGrade(grade)}`;
}

const describeGrade = (grade: Grade): string =>
  `${codeSpan(showGrade(grade))} (${plainText(resultsInWords(grade))})`;
