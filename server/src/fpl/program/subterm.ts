import { touches } from '../../trusted/text/span';
import { finish, type Work } from '../../trusted/work';
import { Checker } from '../engine/checker';
import type { Typing } from '../engine/evidence';
import { TypingFailure } from '../engine/failure';
import type { Heap } from '../engine/heap';
import type { StoredTerm, Term } from '../engine/term';
import { withinLimits } from '../faults';
import { associate } from '../notation';
import type { Allowance } from '../pace';
import type { Name, TermSyntax } from '../syntax/tree';
import type { Root } from './item';
import type { Linked } from './link';

export interface Subterm {
  readonly syntax: TermSyntax;
  /** With free variables for those bound around it. Missing if the check failed before it got their types. */
  readonly term?: Term;
  readonly type?: Term;
  /** False if it has a type error. */
  readonly isChecked: boolean;
  /** The allowance ran out before its type was found. */
  readonly isCutShort: boolean;
}

/** The innermost subterm, or the bound variable, at an offset into the item. */
export function subtermAt(
  heap: Heap,
  linked: Linked,
  root: Root,
  offset: number,
  allowance: Allowance,
): Subterm {
  const holes = root.hasHoles ? new Map() : undefined;
  let checker = new Checker(heap, linked.language);
  let isCutShort = false;
  function* check(term: Term): Work<true> {
    try {
      yield* checker.infer(
        term,
        heap.originOf(term) === root.term ? root.wanted && heap.load(root.wanted) : undefined,
      );
    } catch (fault) {
      if (!(fault instanceof TypingFailure)) throw fault;
    }
    return true;
  }
  // Even a check that was given up has typed some of the parts.
  const lookUp = (term: Term): Typing | undefined => finish(withinLimits(checker.typingOf(term)));
  const typingOf = (term: Term): Typing | undefined => {
    const known = lookUp(term);
    if (known) return known;
    // A new checker, since the term may hold variables that the last one would hand out again.
    const others = {
      get: (it: StoredTerm) => (it === heap.originOf(term) ? undefined : linked.checkedTerms.get(it)),
    };
    checker = new Checker(heap, linked.language, {
      definitions: others,
      holes,
      isTrusting: root.isWellFormed && !holes,
    });
    isCutShort ||= !allowance.attempt(withinLimits(check(term)));
    return lookUp(term);
  };

  let { syntax } = root;
  let term: Term | undefined = heap.load(root.term);
  for (;;) {
    syntax = associate(syntax, linked.language.notation);
    const args = (syntax.kind === 'headed' && syntax.args) || [];
    const position = args.findIndex(({ span }) => touches(span, offset));
    const argument = args[position];
    const application: Term | undefined = term && heap.application(term) ? term : undefined;
    // On the way down, a rule is needed only for the types of the variables that an argument binds.
    const typing: Typing | undefined =
      application && argument?.binders.length !== 0 ? typingOf(application) : undefined;
    if (!argument) {
      const type = term && heap.variable(term) ? heap.typeOf(term) : typing?.type;
      const isChecked =
        type !== undefined ||
        (!!term && heap.variable(term)?.role === 'variable') ||
        typing?.state === 'checked';
      return {
        syntax,
        term,
        type,
        isChecked,
        isCutShort: isCutShort && !isChecked && typing?.state !== 'failed',
      };
    }
    const opened: Typing['opened'][number] | undefined = typing?.opened[position];
    const binder = argument.binders.findIndex(({ span }) => touches(span, offset));
    const name = argument.binders[binder];
    if (name) [syntax, term] = [asTerm(name), opened?.variables[binder]];
    else if (argument.binders.length > 0) [syntax, term] = [argument.body, opened?.body];
    else [syntax, term] = [argument.body, application && heap.argument(application, position)];
  }
}

const asTerm = (name: Name): TermSyntax => ({ kind: 'headed', name, span: name.span });
