import type { WholeTerm } from '../../../server/src/language-api/run';
import { countOf } from '../../../server/src/text/wording';
import type { EvaluationView } from '../views/messages';
import { termCode } from './code';
import { button, element, prose, sourceLink } from './dom';

let showsWholeTerms = true;

export function showEvaluation({ entries, end }: EvaluationView, page: HTMLElement): void {
  let steps = 0;
  const rows = entries.map((entry) =>
    entry.kind === 'step'
      ? sourceLink(
          'reduction',
          '',
          entry.range,
          element('span', 'number', String(++steps)),
          element('span', 'rule', entry.rule),
          element('span', 'what', entry.term && wholeTerm(entry.term), sidesOf(entry.text)),
        )
      : element(
          'div',
          'reduction printed',
          element('span', 'number'),
          element('span', 'rule', 'output'),
          element('code', '', entry.line),
        ),
  );
  const list = element('main', 'evaluation', ...rows);
  const showWholeTerms = (isOn: boolean): void => {
    showsWholeTerms = list.classList.toggle('whole-terms', isOn);
    toggle.setAttribute('aria-pressed', String(isOn));
  };
  const toggle = button(
    'tool',
    'Show the whole term before each step, with its redex marked',
    () => showWholeTerms(!showsWholeTerms),
    'Whole terms',
  );
  showWholeTerms(showsWholeTerms);
  const failure = end.status === 'failed' && element('p', 'banner error', ...prose(end.message));
  page.replaceChildren(
    element(
      'header',
      '',
      element('span', '', ...prose(summaryOf(end, countOf(steps, 'step')))),
      entries.some((entry) => 'term' in entry && entry.term) && toggle,
    ),
    ...(failure ? [failure] : []),
    list,
    element('footer', '', 'Click a step to select its source.'),
  );
}

const wholeTerm = ({ text, redex: { start, end } }: WholeTerm): HTMLElement =>
  element(
    'span',
    'whole',
    termCode(text.slice(0, start)),
    element('mark', '', termCode(text.slice(start, end))),
    termCode(text.slice(end)),
  );

/** A step that is too long for one line breaks before its arrow, which in a specified language is `=>`. */
function sidesOf(step: string): HTMLElement {
  const [redex = '', ...outcome] = step.split(step.includes('⟶') ? '  ⟶  ' : ' => ');
  const result = element('span', 'outcome', element('span', 'arrow', '⟶'), termCode(outcome.join(' ⟶ ')));
  return element('span', 'sides', termCode(redex), outcome.length > 0 && result);
}

function summaryOf(end: EvaluationView['end'], steps: string): string {
  switch (end.status) {
    case 'finished':
      return `Finished in ${steps}.`;
    case 'failed':
      return `Failed after ${steps}.`;
    case 'stopped':
      return `Stopped after ${steps}.`;
    case 'limit':
      return `The first ${countOf(end.stepLimit, 'step')}. For more, raise \`gimel.evaluation.stepLimit\`.`;
  }
}
