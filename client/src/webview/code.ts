import { element } from './dom';

const KEYWORDS = new Set(
  (
    'as case choose else exists fail fix forall fun handle handler if in let match of prec rec ref succ then ' +
    'try val with'
  ).split(' '),
);
const WORD = /([\p{L}\p{M}\p{N}_]+)/u;

function classOf(word: string): string | undefined {
  if (KEYWORDS.has(word)) return 'keyword';
  if (/^(\d+|true|false)$/.test(word)) return 'literal';
  return /^\p{Lu}/u.test(word) ? 'operation' : undefined;
}

/** A term, lightly coloured. */
export const termCode = (text: string): HTMLElement =>
  element(
    'code',
    'term',
    ...text.split(WORD).map((part) => {
      const className = classOf(part);
      return className ? element('span', className, part) : part;
    }),
  );

export const typeCode = (text: string): HTMLElement => element('code', 'type', text);
