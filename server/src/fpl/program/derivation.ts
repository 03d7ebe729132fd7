// The derivation of a subterm, from the records of a check of its whole item.
import type { Derivation } from '../../language-api/results';
import { excerpt } from '../../text/wording';
import { encloses, shift, type Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { Checker } from '../engine/checker';
import type { ClaimRecord, HoleGoal, PremiseRecord, Typing } from '../engine/evidence';
import { TypingFailure } from '../engine/failure';
import { Heap } from '../engine/heap';
import { equal } from '../engine/inspect';
import { Printer } from '../engine/show';
import type { StoredTerm, Term } from '../engine/term';
import { faultDiagnostic, present, withinLimits } from '../faults';
import { associate } from '../notation';
import { shouldPause } from '../pace';
import { TERM_SORT } from '../plan';
import { printTerm } from '../syntax/print';
import { isNumeral } from '../syntax/tokens';
import type { TermSyntax } from '../syntax/tree';
import { explain } from './explain';
import type { Root } from './item';
import type { Linked } from './link';

const TEXT_LENGTH = 120;
/** A derivation shares its parts, so as a tree it can be vast. These are just over what the view draws. */
const MOST_STEPS = 5_001;
const MOST_LEVELS = 101;
const STEP_WORK = 50;

/** A judgement of the derivation that has yet to be written out. */
interface PendingJudgement {
  readonly record: Omit<PremiseRecord, 'step'>;
  readonly isEquation?: boolean;
  /** Its text, if it is a part of the program. */
  readonly syntax?: TermSyntax;
  /** The failure of the item is here, or above here. */
  readonly fails: boolean;
}

type Inference = Derivation & { premises: Derivation[]; failure?: string };

/** `range` counts from the start of the item, which is at `offset` in the file. */
export function* derivationAt(linked: Linked, root: Root, range: Span, offset: number): Work<Derivation> {
  const writer = new DerivationWriter(linked, root, offset);
  return yield* writer.write(yield* writer.narrow(yield* writer.check(), range));
}

class DerivationWriter {
  private readonly heap = new Heap();
  private readonly printer = new Printer(this.heap);
  private readonly holes = new Map<Term, HoleGoal>();
  private readonly checker: Checker;
  private failure?: string;

  constructor(
    private readonly linked: Linked,
    private readonly root: Root,
    private readonly offset: number,
  ) {
    // The term of a `let` is among the checked ones itself.
    const definitions = {
      get: (it: StoredTerm) =>
        it === root.term && !this.isName(root.syntax) ? undefined : linked.checkedTerms.get(it),
    };
    this.checker = new Checker(this.heap, linked.language, {
      definitions,
      isRecording: true,
      holes: root.hasHoles ? this.holes : undefined,
    });
  }

  *check(): Work<PendingJudgement> {
    const { heap, checker, root } = this;
    const { syntax } = root;
    const [subject, object] = [heap.load(root.term), root.wanted && heap.load(root.wanted)];
    try {
      yield* object ? checker.check(subject, object) : checker.infer(subject);
    } catch (fault) {
      const found =
        fault instanceof TypingFailure
          ? yield* explain(heap, this.linked.language, fault, syntax)
          : faultDiagnostic(fault, syntax.span);
      this.failure = found?.message;
    }
    const fails = this.failure !== undefined;
    return { record: { assumed: [], subject, object, holds: !fails }, syntax, fails };
  }

  /** The smallest subterm around the range that the check has reached, with all that is assumed around it. */
  *narrow(whole: PendingJudgement, range: Span): Work<PendingJudgement> {
    const assumed: Term[] = [];
    for (let place = whole; ;) {
      if (shouldPause(STEP_WORK)) yield;
      assumed.push(...place.record.assumed);
      const premises = this.premisesOf(place, yield* this.typingOf(place));
      const inner = premises.find(({ syntax }) => syntax && encloses(syntax.span, range));
      if (!inner) return { ...place, record: { ...place.record, assumed } };
      place = inner;
    }
  }

  /** Level by level, so that what is left out is at the top. */
  *write(root: PendingJudgement): Work<Derivation> {
    const top: Derivation[] = [];
    let level = [{ pending: root, siblings: top }];
    for (let levels = 1, steps = 1; level.length > 0; levels++, steps += level.length) {
      const next: typeof level = [];
      const isLast = levels >= MOST_LEVELS || steps > MOST_STEPS;
      for (const { pending, siblings } of level) {
        if (shouldPause(STEP_WORK)) yield;
        const { inference, above } = yield* this.infer(pending);
        siblings.push(inference);
        if (pending.fails && (isLast || !above.some(({ fails }) => fails))) inference.failure = this.failure;
        if (!isLast)
          for (const premise of above) next.push({ pending: premise, siblings: inference.premises });
      }
      level = next;
    }
    return present(top[0]);
  }

  private *infer(pending: PendingJudgement): Work<{ inference: Inference; above: PendingJudgement[] }> {
    const { record, syntax } = pending;
    const assumptions: string[] = [];
    for (const variable of record.assumed) {
      const type = this.heap.typeOf(variable);
      const sort = this.heap.sortOf(variable);
      const untyped = sort === TERM_SORT ? '?' : sort;
      assumptions.push(`${this.show(variable)} : ${type ? yield* this.showNormal(type) : untyped}`);
    }
    const common = { assumptions, notes: [], premises: [], span: syntax && shift(syntax.span, this.offset) };
    if (record.claim) {
      const above = this.premisesOf(pending, record.claim);
      return { inference: { ...common, ...this.claim(record.claim) }, above };
    }
    const term = present(record.subject);
    const subject = syntax ? excerpt(printTerm(syntax, 2 * TEXT_LENGTH), TEXT_LENGTH) : this.show(term);
    if (pending.isEquation) {
      const object = this.show(present(record.object));
      return { inference: { ...common, rule: 'Conv', judgement: 'equation', subject, object }, above: [] };
    }

    const typing = yield* this.typingOf(pending);
    const above = this.premisesOf(pending, typing);
    const rule = typing ? present(this.heap.application(term)?.symbol.axiom).name : this.builtInRule(term);
    if (this.heap.sortOf(term) !== TERM_SORT)
      return { inference: { ...common, rule, judgement: 'formation', subject, object: '' }, above };
    const type = typing ? typing.type : this.typeOfLeaf(term);
    const object = type ? yield* this.showNormal(type) : '?';
    const notes = type && record.holds ? yield* this.conversion(type, record.object, object) : [];
    return { inference: { ...common, rule, judgement: 'typing', subject, object, notes }, above };
  }

  private claim({
    claim,
    output,
    rule,
  }: ClaimRecord): Pick<Derivation, 'rule' | 'judgement' | 'subject' | 'object'> {
    return {
      rule: rule?.name ?? 'no rule',
      judgement: output ? 'function' : 'relation',
      subject: this.show(claim),
      object: output ? this.show(output) : '',
    };
  }

  /** Types are shown in normal form, so this says where the rule asked for one that had to be computed. */
  private *conversion(type: Term, wanted: Term | undefined, shown: string): Work<string[]> {
    if (!wanted || (yield* equal(this.heap, type, wanted))) return [];
    const written = this.show(wanted);
    return written === shown ? [] : [`by conversion, \`${written}\``];
  }

  private premisesOf(
    { syntax, fails }: PendingJudgement,
    found: Typing | ClaimRecord | undefined,
  ): PendingJudgement[] {
    const head = syntax && associate(syntax, this.linked.language.notation);
    const records = (found?.premises ?? []).filter(({ subject, claim }) => subject ?? claim);
    return records.map((record) => {
      const { goal } = record.step;
      const position = 'subject' in goal ? goal.subject.argument : undefined;
      return {
        record,
        isEquation: goal.kind === 'equal',
        syntax: head?.kind === 'headed' && position !== undefined ? head.args?.[position]?.body : undefined,
        fails: fails && !record.holds && record === found?.premises?.at(-1),
      };
    });
  }

  /** Nothing for a variable or a definition. */
  private *typingOf({ record: { subject }, syntax, isEquation }: PendingJudgement): Work<Typing | undefined> {
    if (!subject || isEquation || (syntax && this.isName(syntax))) return undefined;
    return yield* withinLimits(this.checker.typingOf(subject));
  }

  private isName(syntax: TermSyntax): boolean {
    const { symbols, notation } = this.linked.language;
    if (syntax.kind !== 'headed' || syntax.args) return false;
    return !symbols.has(syntax.name.text) && !(notation.numerals && isNumeral(syntax.name.text));
  }

  private builtInRule(term: Term): string {
    const role = this.heap.variable(term)?.role;
    return role === 'hole' ? 'Hole' : role === 'variable' ? 'Var' : 'Def';
  }

  private typeOfLeaf(term: Term): Term | undefined {
    const { heap } = this;
    if (heap.variable(term)) return this.holes.get(term)?.type ?? heap.typeOf(term);
    const origin = heap.originOf(term);
    const type = origin && this.linked.checkedTerms.get(origin)?.type;
    return type && heap.load(type);
  }

  private *showNormal(type: Term): Work<string> {
    return this.show((yield* withinLimits(this.checker.normalizer.normalize(type))) ?? type);
  }

  private show(term: Term): string {
    return this.printer.show(term, TEXT_LENGTH);
  }
}
