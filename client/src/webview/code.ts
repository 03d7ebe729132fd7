import { KEYWORDS } from '../views/keywords';
import { element } from './dom';

const COMMENT_OR_WORD = /(--.*|\(\*[^]*?\*\)|[\p{L}\p{M}\p{N}_]+)/u;

function classOf(word: string): string | undefined {
  if (/^(--|\(\*)/.test(word)) return 'comment';
  if (KEYWORDS.has(word)) return 'keyword';
  if (/^(\d+|true|false)$/.test(word)) return 'literal';
  return /^\p{Lu}/u.test(word) ? 'operation' : undefined;
}

/** A term, lightly coloured. */
export const termCode = (text: string): HTMLElement =>
  element(
    'code',
    'term',
    ...text.split(COMMENT_OR_WORD).map((part) => {
      const className = classOf(part);
      return className ? element('span', className, part) : part;
    }),
  );

export const typeCode = (text: string): HTMLElement => element('code', 'type', text);
