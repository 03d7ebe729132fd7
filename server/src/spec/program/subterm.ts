import { touches } from '../../text/span';
import { Checker, type Typing } from '../engine/checker';
import { TypingFailure } from '../engine/failure';
import type { Application, Term } from '../engine/term';
import { withinLimits } from '../faults';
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
}

/** The innermost subterm, or the bound variable, at an offset into the item. */
export function subtermAt(linked: Linked, root: Root, offset: number): Subterm {
  let checker = new Checker(linked.language);
  const typingOf = (term: Application): Typing | undefined =>
    withinLimits(() => {
      if (checker.typingOf(term)) return checker.typingOf(term);
      // A new checker, since the term may hold variables that the last one would hand out again.
      checker = new Checker(linked.language, {
        get: (it) => (it === term ? undefined : linked.checkedTerms.get(it)),
      });
      try {
        checker.infer(term);
      } catch (fault) {
        if (!(fault instanceof TypingFailure)) throw fault;
      }
      return checker.typingOf(term);
    });

  let { syntax, term }: { syntax: TermSyntax; term?: Term } = root;
  let isBlocked = false;
  for (;;) {
    const args = (syntax.kind === 'headed' && syntax.args) || [];
    const position = args.findIndex(({ span }) => touches(span, offset));
    const argument = args[position];
    const typing: Typing | undefined = term?.kind === 'apply' && !isBlocked ? typingOf(term) : undefined;
    isBlocked ||= term?.kind === 'apply' && !typing;
    if (!argument) {
      const type = term?.kind === 'free' ? term.type : typing?.type;
      return { syntax, term, type, isChecked: type !== undefined || typing?.state === 'checked' };
    }
    const opened: Typing['opened'][number] | undefined = typing?.opened[position];
    const binder = argument.binders.findIndex(({ span }) => touches(span, offset));
    const name = argument.binders[binder];
    if (name) [syntax, term] = [asTerm(name), opened?.variables[binder]];
    else if (opened || argument.binders.length > 0) [syntax, term] = [argument.body, opened?.body];
    else [syntax, term] = [argument.body, term?.kind === 'apply' ? term.args[position] : undefined];
  }
}

const asTerm = (name: Name): TermSyntax => ({ kind: 'headed', name, span: name.span });
