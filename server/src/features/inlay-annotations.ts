// The inlay hints that are code, with the edits that insert them.
import { spellAnnotation, type Spelling } from '../analysis/spelling';
import { isHarmless, programAfter } from '../analysis/trial';
import type { ItemView } from '../analysis/view';
import type { InlayHint, Settings } from '../language-api/results';
import type { Program } from '../project/program';
import { insertAt, type TextEdit } from '../trusted/text/edit';
import { showGrade } from '../trusted/types/grade';
import type { Inferred } from './inlay-places';

/** A longer type is cut short, and so is no annotation. */
const LONGEST_TYPE = 80;

/** Hints are asked for at every key, so one request may check only about this many characters again. */
const TRIAL_BUDGET = 5000;
/** What it counts for to check an item, and to see that one need not be checked. */
const [CHECK_COST, VISIT_COST] = [100, 0.5];

export class Annotator {
  private budget = TRIAL_BUDGET;

  constructor(
    private readonly program: Program,
    private readonly settings: Settings,
  ) {}

  /** The hints that write some of what is inferred, and the `rest` that they do not tell. */
  annotate(view: ItemView, inferred: Inferred): { hints: InlayHint[]; rest: Inferred } {
    // Alef has no annotation for a name, and no grade is written in it.
    const hints = this.program.dialect.signaturesOnly ? undefined : this.hintsFor(view, inferred);
    if (!hints) return { hints: [], rest: inferred };
    const { offset, row, grade, slot } = inferred;
    return { hints, rest: { offset, row, grade: slot?.kind === 'grade' ? undefined : grade } };
  }

  private hintsFor(view: ItemView, { offset: own, slot, type, grade }: Inferred): InlayHint[] | undefined {
    const offset = view.start + own;
    if (slot?.kind === 'grade') {
      const label = grade && `@ ${showGrade(grade)}`;
      if (!label) return undefined;
      const edits = [insertAt(offset, ` ${label}`)];
      return this.passesTrial(view, edits) ? [{ offset, label, edits }] : undefined;
    }
    if (!slot || !type) return undefined;
    const spelling = spellAnnotation(this.program, view, type, slot.scope);
    if (!spelling) return undefined;
    const label = slot.kind === 'let' ? `: ${spelling.text}` : `: ${spelling.text})`;
    const opening = slot.kind === 'let' ? [] : [insertAt(view.start + slot.name.start, '(')];
    const edits = [...opening, insertAt(offset, ` ${label}`)];
    const isExact = spelling.isExact && !slot.needsTrial;
    if (!this.mayInsert(view, { ...spelling, isExact }, edits)) return undefined;
    return [
      ...opening.map(({ span, text }): InlayHint => ({
        offset: span.start,
        label: text,
        padding: 'none',
        edits,
      })),
      { offset, label, edits },
    ];
  }

  private mayInsert(view: ItemView, spelling: Spelling, edits: readonly TextEdit[]): boolean {
    if (spelling.text.length > LONGEST_TYPE || (spelling.addsGrade && !this.settings.inlayGrades))
      return false;
    return spelling.isExact || this.passesTrial(view, edits);
  }

  private passesTrial(view: ItemView, edits: readonly TextEdit[]): boolean {
    const cost = view.text.length + VISIT_COST * this.program.units.length;
    if (cost > this.budget || view.unit.hasError) return false;
    this.budget -= cost;
    const after = programAfter(this.program, edits);
    for (const _step of after.analyze()) if ((this.budget -= CHECK_COST) < 0) return false;
    return isHarmless(this.program, after, view.index);
  }
}
