// Records the checker's own steps as a derivation. The checker has a tracer only when one is asked for.
import type { Derivation } from '../language-api/results';
import { excerptAt } from '../syntax/excerpt';
import type { Infix, Term } from '../trusted/syntax/tree';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import { showGrade, type Grade } from '../trusted/types/grade';
import { isEmptyRow, type Row, type RowVariable } from '../trusted/types/row';
import type { SubtypingObserver } from '../trusted/types/subtype';
import type { Type, TypeVariable } from '../trusted/types/type';
import { isOpenEnded, TypePrinter } from '../types/show';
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

const SUBJECT_WIDTH = 60;
const TYPE_WIDTH = 90;

/** A step whose premises are still being checked. */
interface OpenStep {
  readonly premises: Derivation[];
  readonly notes: string[];
  readonly assumptions: readonly string[];
  failure?: string;
}

export class Tracer implements SubtypingObserver {
  /** The derivation of each term. */
  readonly derivations = new Map<Term, Derivation>();
  private readonly printer = new TypePrinter({ width: TYPE_WIDTH });
  private readonly open: OpenStep[] = [{ premises: [], notes: [], assumptions: [] }];
  private assumed: string[] = [];

  constructor(private readonly text: string) {}

  /** The steps of the whole declaration, as the premises of one rule. */
  conclude(subject: string, object: string, isChecked: boolean): Derivation {
    return {
      ...this.current,
      rule: 'Decl',
      judgement: isChecked ? 'checking' : 'synthesis',
      subject,
      object,
    };
  }

  assume(local: Local): void {
    const { written } = local.name;
    if (local.kind === 'type') this.assumed.push(`${written} <: ${this.printer.type(local.variable.bound)}`);
    if (local.kind !== 'value' || written === '_') return;
    const generalized = local.scheme.variables.map((variable) => this.printer.name(variable)).join(' ');
    this.assumed.push(
      `${written} : ${generalized && `∀${generalized}. `}${this.printer.type(local.scheme.type)}`,
    );
  }

  /** A variable that the program writes keeps its name, though an instance of another is printed first. */
  reserveName(variable: RowVariable): void {
    this.printer.name(variable);
  }

  begin(): void {
    this.open.push({ premises: [], notes: [], assumptions: this.assumed });
    this.assumed = [];
  }

  endTerm(term: Term, judgement: 'synthesis' | 'checking', typed: Typed, rule = ruleOf(term)): void {
    const begun = this.open.pop() as OpenStep;
    const [inner] = begun.premises;
    const { row, grade } = typed.effect;
    // The row and grade that follow are the term's, and must not be read as those of a function's result.
    const isOpen = !typed.type.alias && isOpenEnded(typed.type);
    const type = isOpen ? `(${this.printer.type(typed.type)})` : this.printer.type(typed.type);
    const effect = `${isEmptyRow(row) ? '' : ` ! ${this.printer.row(row)}`} @ ${showGrade(grade)}`;
    const subject = excerptAt(this.text, term, SUBJECT_WIDTH) || '…';
    const span = spanOf(term);
    // Parentheses have no rule of their own.
    const step: Derivation =
      rule === '' && inner
        ? { ...inner, assumptions: begun.assumptions, notes: [...inner.notes, ...begun.notes] }
        : { ...begun, rule, judgement, subject, object: type + effect, span };
    this.derivations.set(term, step);
    this.current.premises.push(step);
  }

  /** Where the synthesized type is the expected one, subsumption is not worth a step. */
  endSubsumption(term: Term, typed: Typed, rule: string): void {
    const { premises, assumptions, notes, failure } = this.current;
    if (premises.length > 1 || notes.length > 0 || failure) {
      this.endTerm(term, 'checking', typed, rule);
      return;
    }
    this.open.pop();
    this.current.premises.push(...premises.map((premise) => ({ ...premise, assumptions })));
  }

  end(rule: string, sub: Type, sup: Type, holds: boolean): void {
    const begun = this.open.pop() as OpenStep;
    const [subject, object] = [this.printer.type(sub), this.printer.type(sup)];
    const isLeaf = !holds && !begun.premises.some(hasFailure);
    const failure = isLeaf ? { failure: `No rule relates ${subject} to ${object}.` } : {};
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
    const [subject, object] = [this.printer.row(sub), this.printer.row(sup)];
    this.relation({ rule, judgement: 'row', subject, object }, holds);
  }

  grade(sub: Grade, sup: Grade, holds: boolean): void {
    const [subject, object] = [showGrade(sub), showGrade(sup)];
    if (subject !== object) this.relation({ rule: 'Grade', judgement: 'grade', subject, object }, holds);
  }

  instantiate({ name }: TypeVariable, argument: Type): void {
    this.current.notes.push(`${name} ↦ ${this.printer.type(argument)}`);
  }

  solved(variable: RowVariable, row: Row): void {
    this.current.notes.push(`${this.printer.name(variable)} ↦ ${this.printer.row(row)}`);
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

  private relation(
    step: Pick<Derivation, 'rule' | 'judgement' | 'subject' | 'object'>,
    holds: boolean,
  ): void {
    const failure = holds ? {} : { failure: `${step.subject} is not within ${step.object}.` };
    this.current.premises.push({ ...step, assumptions: [], notes: [], premises: [], ...failure });
  }
}

export const hasFailure = (step: Derivation): boolean =>
  step.failure !== undefined || step.premises.some(hasFailure);

function withFailure(step: Derivation, failure: string): Derivation {
  if (step.failure !== undefined) return { ...step, failure };
  return {
    ...step,
    premises: step.premises.map((premise) => (hasFailure(premise) ? withFailure(premise, failure) : premise)),
  };
}
