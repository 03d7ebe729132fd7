// square 3 + 1    becomes    10
import { erased } from '../../syntax/walk';
import { excerpt, grouped, quote } from '../../text/wording';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { EVALUATION_STEPS } from '../../trusted/kernel/evaluate';
import { showValue } from '../../trusted/machine/show';
import type { Term } from '../../trusted/syntax/tree';
import { encloses } from '../../trusted/text/span';
import { isPlain } from '../../trusted/types/type';
import { isValue } from '../forms';
import type { Law } from '../law';

/** Nobody wants a longer value in a program. */
const LONGEST = 2000;
/** One search gives up after so many terms that take too long, so that a large selection stays quick. */
const MOST_TOO_LONG = 8;

const STEPS = grouped(EVALUATION_STEPS);

export const evaluate: Law = {
  name: 'evaluate',
  statement: 'm  =  v',
  condition: `\`m\` is pure, has no local names and a plain type, and gives \`v\` within ${STEPS} steps`,
  search(declaration, globals) {
    let reported: Term | undefined;
    let tooLong = 0;
    return (term) => {
      const type = declaration.facts.terms.get(term)?.type;
      if (erased(term) !== term || (reported && encloses(reported, term)) || tooLong >= MOST_TOO_LONG)
        return undefined;
      if (!type || !isPlain(type) || !CONDITIONS.pure(declaration.footprint(term))) return undefined;
      if (isValue(term) || declaration.usesBoundSince(term, 0)) return undefined;
      const result = globals.valueOf(term);
      if (!result) return undefined;
      const [span, although] = [
        'head' in term ? term.head : term,
        `${declaration.quote(term)} always has the same value`,
      ];
      if (result === 'too long') {
        tooLong++;
        return { span, although, obstacle: 'finding it would take too long' };
      }
      const text = showValue(result.value, LONGEST);
      if (text.length > LONGEST) return { span, although, obstacle: 'that value is too long to write out' };
      reported = term;
      return {
        site: term,
        span,
        title: `Replace with ${quote(excerpt(text).replaceAll('`', "'"))}`,
        reason: `${although}, and has no effects.`,
        write: (builder) =>
          declaration.dialect.fineGrain
            ? builder.replace(term, `val ${text}`)
            : builder.replaceTerm(term, text, !/^(?:-|\p{L}\S* )/u.test(text)),
      };
    };
  },
};
