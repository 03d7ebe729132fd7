// Records the checker's own steps as a derivation. The checker has a tracer only when one is asked for.
import type { Derivation } from '../language-api/results';
import { excerptAt } from '../syntax/excerpt';
import { excerpt } from '../text/wording';
import type { Infix, Term } from '../trusted/syntax/tree';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import { showGrade, type Grade } from '../trusted/types/grade';
import { isEmptyRow, type Row, type RowVariable } from '../trusted/types/row';
import type { Variable } from '../trusted/types/substitute';
import type { SubtypingObserver } from '../trusted/types/subtype';
import { isRow, type Argument, type Type } from '../trusted/types/type';
import { isOpenEnded, type TypePrinter } from '../types/show';
import type { Local, Typed } from './facts';

// prettier-ignore
const RULE_NAMES: Readonly<Record<Term['kind'], string>> = {
  variable: 'Var', number: 'Nat', boolean: 'Bool', unit: 'Unit', hole: 'Hole', fail: 'Fail', group: '',
  val: 'Val', ascription: 'Anno', function: 'Fun', application: 'App', typeApplication: 'TApp', perform: 'Op',
  handler: 'Hand', handle: 'With', let: 'Let', letRec: 'LetRec', unpack: 'Unpack', sequence: 'Seq', if: 'If',
  match: 'Match', case: 'Case', try: 'Try', choose: 'Choose', prec: 'Prec', succ: 'Succ', ref: 'Ref', fix: 'Fix',
  read: 'Deref', write: 'Assign', binary: 'Arith', tuple: 'Tuple', record: 'Rcd', variant: 'Variant',
  projection: 'Proj', package: 'Pack', string: 'Str', interpolation: 'Interp', construct: 'Con', list: 'List',
  pipe: 'Pipe', negation: 'Neg', inlineHandler: 'Handle',
};

const OPERATOR_RULES: Partial<Record<Infix, string>> = {
  '&&': 'And',
  '||': 'Or',
  '::': 'Cons',
  '++': 'Append',
};

const ruleOf = (term: Term): string =>
  (term.kind === 'binary' && OPERATOR_RULES[term.operator]) || RULE_NAMES[term.kind];

const SUBSUMPTIONS = ['Sub', 'CS'];

const SUBJECT_WIDTH = 60;
const TYPE_WIDTH = 90;

/** Text that is printed only once the check is over, when its variables have their solutions. */
type Later = () => string;

/** A step whose premises are still being checked. */
interface OpenStep {
  readonly premises: Step[];
  readonly notes: Later[];
  readonly assumptions: readonly Later[];
  failure?: string;
}

interface Step extends OpenStep, Pick<Derivation, 'rule' | 'judgement' | 'span'> {
  readonly subject: Later;
  readonly object: Later;
}

export class Tracer implements SubtypingObserver {
  /** The step of each term, and what those around it assume. */
  private readonly steps = new Map<Term, { readonly step: Step; readonly outer: Enclosing }>();
  private readonly printer: TypePrinter;
  private readonly open: OpenStep[] = [{ premises: [], notes: [], assumptions: [] }];
  private enclosing: Enclosing;
  private assumed: Later[] = [];

  constructor(
    private readonly text: string,
    printer: TypePrinter,
  ) {
    this.printer = printer.restyled({ width: TYPE_WIDTH });
  }

  /** That of a term. It assumes all the local names around it. */
  derivationOf(term: Term): Derivation | undefined {
    const { step, outer } = this.steps.get(term) ?? {};
    const context: Later[] = [];
    for (let around = outer; around; around = around.outer) context.unshift(...around.assumptions);
    return step && printed({ ...step, assumptions: [...context, ...step.assumptions] });
  }

  /** The steps of the whole declaration, as the premises of one rule. */
  conclude(subject: string, type: (printer: TypePrinter) => string, isChecked: boolean): Derivation {
    const judgement = isChecked ? 'checking' : 'synthesis';
    return printed({
      ...this.current,
      rule: 'Decl',
      judgement,
      subject: () => subject,
      object: () => type(this.printer),
    });
  }

  assume(local: Local): void {
    const { printer } = this;
    const { written } = local.name;
    if (local.kind === 'type')
      this.assumed.push(() =>
        local.variable.bound.kind === 'top' ? written : `${written} <: ${printer.type(local.variable.bound)}`,
      );
    if (local.kind !== 'value' || written === '_') return;
    this.assumed.push(() => {
      const generalized = local.scheme.variables.map((variable) => printer.name(variable)).join(' ');
      return `${written} : ${generalized && `∀${generalized}. `}${printer.type(local.scheme.type)}`;
    });
  }

  /** A variable that the program writes keeps its name, though an instance of another is printed first. */
  reserveName(variable: RowVariable): void {
    this.printer.name(variable);
  }

  begin(): void {
    this.enclosing = { assumptions: this.current.assumptions, outer: this.enclosing };
    this.open.push({ premises: [], notes: [], assumptions: this.assumed });
    this.assumed = [];
  }

  endTerm(term: Term, judgement: 'synthesis' | 'checking', typed: Typed, rule = ruleOf(term)): void {
    const outer = this.enclosing;
    const begun = this.close();
    const [inner] = begun.premises;
    const subject = (): string => subjectOf(this.text, term);
    // Parentheses have no rule of their own.
    const step: Step =
      rule === '' && inner
        ? { ...inner, assumptions: begun.assumptions, notes: [...inner.notes, ...begun.notes] }
        : { ...begun, rule, judgement, subject, object: () => this.typeAndEffect(typed), span: spanOf(term) };
    this.steps.set(term, { step, outer });
    this.current.premises.push(step);
  }

  /** Where the synthesized type is the expected one, subsumption is not worth a step. */
  endSubsumption(term: Term, typed: Typed, rule: string): void {
    const { premises, assumptions, notes, failure } = this.current;
    if (premises.length > 1 || notes.length > 0 || failure) {
      this.endTerm(term, 'checking', typed, rule);
      return;
    }
    this.close();
    this.current.premises.push(...premises.map((premise) => ({ ...premise, assumptions })));
  }

  end(rule: string, sub: Type, sup: Type, holds: boolean): void {
    const begun = this.close();
    const [subject, object] = [() => this.printer.type(sub), () => this.printer.type(sup)];
    const isLeaf = !holds && !begun.premises.some(hasFailure);
    const failure = isLeaf ? { failure: `No rule relates ${subject()} to ${object()}.` } : {};
    this.current.premises.push({
      ...begun,
      rule: isLeaf ? '?' : rule,
      judgement: 'subtyping',
      subject,
      object,
      ...failure,
    });
  }

  row(sub: Row, sup: Row, holds: boolean, rule = 'Row'): void {
    if (holds && isEmptyRow(sub) && isEmptyRow(sup)) return;
    this.relation(
      { rule, judgement: 'row', subject: () => this.printer.row(sub), object: () => this.printer.row(sup) },
      holds,
    );
  }

  grade(sub: Grade, sup: Grade, holds: boolean): void {
    const [subject, object] = [() => showGrade(sub), () => showGrade(sup)];
    if (subject() !== object()) this.relation({ rule: 'Grade', judgement: 'grade', subject, object }, holds);
  }

  /** The variable has the name that its scheme or its quantifier gives it. */
  instantiate({ name }: Variable, argument: Argument): void {
    this.current.notes.push(
      () => `${name} ↦ ${isRow(argument) ? this.printer.row(argument) : this.printer.type(argument)}`,
    );
  }

  /** Puts an error on the relation that has just failed, or else on the step under way. */
  fail({ message }: Diagnostic): void {
    const { premises } = this.current;
    const last = premises.at(-1);
    const isRelation = last && last.judgement !== 'checking' && last.judgement !== 'synthesis';
    if (isRelation && hasFailure(last)) premises[premises.length - 1] = withFailure(last, message);
    else this.current.failure ??= message;
  }

  private get current(): OpenStep {
    return this.open.at(-1) as OpenStep;
  }

  private close(): OpenStep {
    this.enclosing = this.enclosing?.outer;
    return this.open.pop() as OpenStep;
  }

  /** An empty row and the grade `ok` go without saying. */
  private typeAndEffect({ type, effect: { row, grade } }: Typed): string {
    const [shown, graded] = [this.printer.type(type), showGrade(grade)];
    const effect = `${isEmptyRow(row) ? '' : ` ! ${this.printer.row(row)}`}${graded === 'ok' ? '' : ` @ ${graded}`}`;
    // The row and grade that follow are the term's, and must not be read as those of a function's result.
    return effect && !type.alias && isOpenEnded(type) ? `(${shown})${effect}` : shown + effect;
  }

  private relation(step: Pick<Step, 'rule' | 'judgement' | 'subject' | 'object'>, holds: boolean): void {
    const failure = holds ? {} : { failure: `${step.subject()} is not within ${step.object()}.` };
    this.current.premises.push({ ...step, assumptions: [], notes: [], premises: [], ...failure });
  }
}

/** What the steps around one assume, from the inside out. */
type Enclosing = { readonly assumptions: readonly Later[]; readonly outer: Enclosing } | undefined;

/** The conclusion is printed before its premises, and so has the first choice of names. */
function printed({ assumptions, subject, object, notes, premises, ...rest }: Step): Derivation {
  const now = (later: Later): string => later();
  const own = {
    ...rest,
    assumptions: assumptions.map(now),
    subject: subject(),
    object: object(),
    notes: notes.map(now),
  };
  const kept = premises
    .map(printed)
    .filter((premise) => own.judgement === 'subtyping' || !saysNothing(premise));
  const [only] = kept;
  const isIdle =
    SUBSUMPTIONS.includes(own.rule) && kept.length === 1 && own.notes.length === 0 && !own.failure;
  return isIdle && only ? { ...only, assumptions: own.assumptions } : { ...own, premises: kept };
}

/** Once the variables are filled in, a relation may be between a thing and itself. */
const saysNothing = (step: Derivation): boolean =>
  (step.judgement === 'subtyping' || (step.judgement === 'row' && step.subject === '<>')) &&
  step.subject === step.object &&
  !hasFailure(step);

interface MayFail {
  readonly failure?: string;
  readonly premises: readonly MayFail[];
}

export const hasFailure = (step: MayFail): boolean =>
  step.failure !== undefined || step.premises.some(hasFailure);

function withFailure(step: Step, failure: string): Step {
  if (step.failure !== undefined) return { ...step, failure };
  return {
    ...step,
    premises: step.premises.map((premise) => (hasFailure(premise) ? withFailure(premise, failure) : premise)),
  };
}

/** The function of an equation has no text of its own. */
function subjectOf(text: string, term: Term): string {
  if (term.kind !== 'function' || term.style !== 'equation')
    return excerptAt(text, term, SUBJECT_WIDTH) || '…';
  const parameters = term.parameters.map((parameter) => excerptAt(text, parameter, SUBJECT_WIDTH));
  return excerpt(`fun ${parameters.join(' ')} -> ${subjectOf(text, term.body)}`, SUBJECT_WIDTH);
}
