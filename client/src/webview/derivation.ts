import type { DerivationView } from '../views/messages';
import { button, element, prose } from './dom';
import { tellExtension } from './host';
import { Step } from './step';

type Layout = 'tree' | 'outline';

/** How many steps are unfolded to begin with, at most. */
const FIRST_UNFOLDED = 60;
const SMALLEST_SCALE = 0.8;
const LARGER_SCALES = [1, 0.95, 0.9, 0.85];

const LEGEND = ['⇒ synthesizes', '⇐ checks against', '! effects', '@ grade'];

/** Outlives one derivation. */
let layout: Layout = 'tree';

export function showDerivation({ root: node }: DerivationView, page: HTMLElement): void {
  const root = new Step(node);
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
      control: button('tool', title, () => arrange(name), name === 'tree' ? 'Tree' : 'Outline'),
    };
  });

  function arrange(chosen: Layout): void {
    sheet.className = `derivation ${(layout = chosen)}`;
    for (const { name, control } of choices) control.setAttribute('aria-pressed', String(name === chosen));
    for (const step of steps) step.setOpen(step.leadsToFailure || step === root);
    // As much is unfolded as fits in small type, and is then drawn as large as it can be.
    setScale(SMALLEST_SCALE);
    unfoldWhatFits(root, sheet);
    for (const scale of [...LARGER_SCALES, SMALLEST_SCALE]) {
      setScale(scale);
      if (sheet.scrollWidth <= sheet.clientWidth) break;
    }
    centreOn(failing ?? root);
  }

  function setAllOpen(isOpen: boolean): void {
    for (const step of steps) step.setOpen(isOpen || step === root);
    centreOn(root);
  }

  const toolbar = element(
    'header',
    '',
    element('div', 'choice', ...choices.map(({ control }) => control)),
    button('tool', 'Show every step', () => setAllOpen(true), 'Unfold all'),
    button('tool', 'Show only the last step', () => setAllOpen(false), 'Fold all'),
    button(
      'tool copy',
      'Copy the whole derivation, for the ebproof package',
      () => tellExtension({ kind: 'copy-latex' }),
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
  page.replaceChildren(toolbar, ...(failure ? [failure] : []), sheet, legend);
  arrange(layout);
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
