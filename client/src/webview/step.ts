import type { DerivationNode } from '../../../server/src/lsp/extensions';
import { countOf } from '../../../server/src/text/wording';
import { nameOf, type NamedContext } from '../views/contexts';
import { hasContext } from '../views/messages';
import { termCode, typeCode } from './code';
import { button, element, prose, sourceLink } from './dom';

const RELATIONS: Record<DerivationNode['judgement'], { readonly sign: string; readonly words: string }> = {
  synthesis: { sign: '⇒', words: 'synthesizes' },
  checking: { sign: '⇐', words: 'checks against' },
  subtyping: { sign: '<:', words: 'is a subtype of' },
  row: { sign: '⊆', words: 'is included in the row' },
  grade: { sign: '≤', words: 'is within the grade' },
  typing: { sign: ':', words: 'has type' },
  formation: { sign: 'def', words: 'is well formed' },
  equation: { sign: '≡', words: 'has the normal form of' },
  relation: { sign: '', words: 'holds' },
  function: { sign: '⇒', words: 'gives' },
};

/** One inference: its premises above a bar, the rule beside it, and the conclusion below. */
export class Step {
  readonly element: HTMLElement;
  readonly conclusion: HTMLElement;
  readonly premises: readonly Step[];
  /** It fails, or something above it does. */
  readonly leadsToFailure: boolean;
  readonly context: NamedContext;
  private readonly size: number;
  private readonly above = element('div', 'premises');
  private readonly rule: HTMLButtonElement;
  isOpen = false;

  constructor(
    readonly node: DerivationNode,
    contexts: ReadonlyMap<DerivationNode, NamedContext>,
    private readonly onToggle: () => void,
    /** The places of the premises that lead to it, which know it again after an edit. */
    readonly path = '',
  ) {
    const context = (this.context = contexts.get(node) as NamedContext);
    this.premises = node.premises.map(
      (premise, place) => new Step(premise, contexts, onToggle, `${path}/${place}`),
    );
    this.size = this.premises.reduce((sum, { size }) => sum + size, 1);
    this.leadsToFailure =
      node.failure !== undefined || this.premises.some((premise) => premise.leadsToFailure);
    this.rule = button('rule', 'Fold or unfold the premises', () => this.toggle(), node.rule);
    this.rule.disabled = this.premises.length === 0;
    this.conclusion = conclusionOf(node, context);
    const state = node.failure !== undefined ? 'fails' : this.leadsToFailure ? 'leads-to-failure' : '';
    this.element = element(
      'div',
      `step ${state}`,
      this.above,
      element('div', 'bar'),
      this.rule,
      this.conclusion,
    );
    this.setOpen(false);
  }

  setOpen(isOpen: boolean): void {
    const { node, premises } = this;
    this.isOpen = isOpen;
    if (premises.length > 0) this.rule.setAttribute('aria-expanded', String(isOpen));
    const folded = button('folded', 'Unfold', () => this.toggle(), `${countOf(this.size - 1, 'step')} …`);
    const remarks = [
      ...node.notes.map((note) => element('div', 'note', ...prose(note))),
      node.isCut && element('div', 'note', 'Too large to show. Select this term and ask again.'),
      node.failure !== undefined && element('div', 'failure', ...prose(node.failure.replace(/\n[^]*/, ''))),
    ].filter(Boolean);
    this.above.replaceChildren(
      ...(isOpen ? premises.map((premise) => premise.element) : premises.length > 0 ? [folded] : []),
      ...(remarks.length > 0 ? [element('div', 'remarks', ...remarks)] : []),
    );
  }

  /** This step and all above it. */
  all(): Step[] {
    return [this, ...this.premises.flatMap((premise) => premise.all())];
  }

  /** Those of them that are not folded away. */
  visible(): Step[] {
    return [this, ...(this.isOpen ? this.premises.flatMap((premise) => premise.visible()) : [])];
  }

  asFolded(): DerivationNode {
    const { node, premises, isOpen } = this;
    return isOpen || premises.length === 0
      ? { ...node, premises: premises.map((premise) => premise.asFolded()) }
      : { ...node, premises: [], isCut: true };
  }

  /** The tree grows around the conclusion, so the page scrolls to keep that in place. */
  private toggle(): void {
    const before = this.conclusion.getBoundingClientRect();
    this.setOpen(!this.isOpen);
    this.onToggle();
    const after = this.conclusion.getBoundingClientRect();
    this.element.closest('main')?.scrollBy(after.left - before.left, after.top - before.top);
    this.rule.focus({ preventScroll: true });
  }
}

function conclusionOf(
  { judgement, subject, object, range }: DerivationNode,
  context: NamedContext,
): HTMLElement {
  const { sign, words } = RELATIONS[judgement];
  const symbol = (text: string): HTMLElement => element('span', 'symbol', text);
  const isTyping = hasContext(judgement);
  const assumed: string[] = [];
  for (let part: NamedContext | undefined = context; part && assumed.length < 20; part = part.outer)
    assumed.unshift(...part.assumptions);
  const title = [
    `${subject}\n${words}\n${object}`.trimEnd(),
    ...(isTyping && assumed.length > 0 ? ['\nin the context', ...assumed.slice(-20)] : []),
  ];
  const left = isTyping
    ? [element('span', 'context', nameOf(context)), symbol('⊢'), termCode(subject)]
    : [typeCode(subject)];
  return sourceLink(
    'conclusion',
    title.join('\n'),
    range,
    ...left,
    sign !== '' && symbol(sign),
    object !== '' && typeCode(object),
  );
}
