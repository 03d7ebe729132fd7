import { contextsOf, nameOf, toDefine } from '../views/contexts';
import type { DerivationView } from '../views/messages';
import { typeCode } from './code';
import { button, element, prose } from './dom';
import { tellExtension } from './host';
import { Step } from './step';

type Layout = 'tree' | 'outline';

/** How many steps are unfolded to begin with, at most. */
const FIRST_UNFOLDED = 60;
const SMALLEST_SCALE = 0.8;
const LARGER_SCALES = [1, 0.95, 0.9, 0.85];

const LEGEND = ['⇒ synthesizes', '⇐ checks against', '! effects', '@ grade'];

/** In a narrower panel a tree would be mostly out of sight. */
const NARROW_PIXELS = 600;
const MOST_OVERFLOW = 1.1;

/** These outlive one derivation. */
let chosenLayout: Layout | undefined;
let shown: { readonly root: Step; readonly sheet: HTMLElement } | undefined;

export function showDerivation(
  { root: node, isUpdate, isFollowing }: DerivationView,
  page: HTMLElement,
): void {
  const root = new Step(node, contextsOf(node), defineContexts);
  const definitions = element('section', 'definitions');
  const steps = root.all();
  const failing = steps.find((step) => step.node.failure !== undefined);
  const sheet = element('main', '', root.element);
  const setScale = (scale: number): void => sheet.style.setProperty('--scale', String(scale));
  const centreOn = (step: Step): void =>
    step.conclusion.scrollIntoView({ block: 'center', inline: 'center' });

  const choices = (['tree', 'outline'] as const).map((name) => {
    const title =
      name === 'tree' ? 'Premises above their conclusion' : 'Premises indented below their conclusion';
    return {
      name,
      control: button(
        'tool',
        title,
        () => arrange((chosenLayout = name)),
        name === 'tree' ? 'Tree' : 'Outline',
      ),
    };
  });

  function arrange(chosen: Layout): void {
    sheet.className = `derivation ${chosen}`;
    for (const { name, control } of choices) control.setAttribute('aria-pressed', String(name === chosen));
    for (const step of steps) step.setOpen(step.leadsToFailure || step === root);
    // As much is unfolded as fits in small type, and is then drawn as large as it can be.
    setScale(SMALLEST_SCALE);
    unfoldWhatFits(root, sheet);
    for (const scale of [...LARGER_SCALES, SMALLEST_SCALE]) {
      setScale(scale);
      if (sheet.scrollWidth <= sheet.clientWidth) break;
    }
    defineContexts();
    centreOn(failing ?? root);
  }

  function defineContexts(): void {
    const lines = toDefine(root.visible().map(({ context }) => context)).map((context) =>
      element(
        'div',
        'definition',
        element('span', 'context', `${nameOf(context)} = ${nameOf(context.outer ?? context)}`),
        ...context.assumptions.flatMap((assumption) => [', ', typeCode(assumption)]),
      ),
    );
    const inScope =
      node.inScope &&
      element(
        'div',
        'in-scope',
        element('span', 'context', 'Γ has'),
        ...node.inScope.map((line) => element('div', '', typeCode(line))),
      );
    definitions.replaceChildren(...lines, ...(inScope ? [inScope] : []));
  }

  function setAllOpen(isOpen: boolean): void {
    for (const step of steps) step.setOpen(isOpen || step === root);
    defineContexts();
    centreOn(root);
  }

  const following = button(
    'tool',
    'Show the derivation of whichever term the cursor is in',
    () => {
      const isOn = following.getAttribute('aria-pressed') !== 'true';
      following.setAttribute('aria-pressed', String(isOn));
      tellExtension({ kind: 'follow', isOn });
    },
    'Follow cursor',
  );
  following.setAttribute('aria-pressed', String(isFollowing));
  const toolbar = element(
    'header',
    '',
    element('div', 'choice', ...choices.map(({ control }) => control)),
    button('tool', 'Show every step', () => setAllOpen(true), 'Unfold all'),
    button('tool', 'Show only the last step', () => setAllOpen(false), 'Fold all'),
    following,
    button(
      'tool copy',
      'Copy the steps that are unfolded, for the ebproof package',
      () => tellExtension({ kind: 'copy-latex', root: root.asFolded() }),
      'Copy as LaTeX',
    ),
  );
  const isBidirectional = steps.some((step) => ['synthesis', 'checking'].includes(step.node.judgement));
  const legend = element(
    'footer',
    '',
    ...(isBidirectional ? LEGEND : []).map((entry) => element('span', '', entry)),
    element('span', '', 'Click a rule to fold it, or a judgement to select its source.'),
  );
  const failure = failing && element('p', 'banner error', ...prose(failing.node.failure ?? ''));
  const earlier = isUpdate &&
    shown && {
      open: new Map(shown.root.all().map(({ path, isOpen }) => [path, isOpen])),
      left: shown.sheet.scrollLeft,
      top: shown.sheet.scrollTop,
    };
  shown = { root, sheet };
  page.replaceChildren(toolbar, ...(failure ? [failure] : []), sheet, definitions, legend);
  arrange(chosenLayout ?? (page.clientWidth < NARROW_PIXELS ? 'outline' : 'tree'));
  if (chosenLayout === undefined && sheet.scrollWidth > sheet.clientWidth * MOST_OVERFLOW) arrange('outline');
  if (!earlier) return;
  for (const step of steps) step.setOpen(step.leadsToFailure || (earlier.open.get(step.path) ?? step.isOpen));
  defineContexts();
  sheet.scrollTo(earlier.left, earlier.top);
}

/** Unfolds level by level, and leaves folded each step that would make the page scroll further sideways. */
function unfoldWhatFits(root: Step, sheet: HTMLElement): void {
  const widest = sheet.scrollWidth;
  const waiting = [...root.premises];
  for (let tried = 0, step; tried < FIRST_UNFOLDED && (step = waiting.shift());) {
    if (step.premises.length === 0) continue;
    tried++;
    step.setOpen(true);
    if (sheet.scrollWidth > widest && !step.leadsToFailure) step.setOpen(false);
    else waiting.push(...step.premises);
  }
}
