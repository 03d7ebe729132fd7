// let x = lookup 1 in fail    becomes    fail
import { erased } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import type { Term } from '../../trusted/syntax/tree';
import { encloses } from '../../trusted/text/span';
import type { Law } from '../law';
import { obstacleTo } from '../reasons';

export const failure: Law = {
  name: 'failure',
  statement: 'm  =  fail',
  condition: '`m` has grade `err`, and can only fail, choose, read and allocate',
  search(declaration) {
    let reported: Term | undefined;
    return (term) => {
      if (
        declaration.facts.terms.get(term)?.effect.grade.hi !== 0 ||
        term.kind === 'fail' ||
        erased(term) !== term
      )
        return undefined;
      // Replacing the whole does away with its parts.
      if (reported && encloses(reported, term)) return undefined;
      const footprint = declaration.footprint(term);
      if (!CONDITIONS.doomed(footprint)) {
        // What ends in `Throw` has no result either, but nobody takes it for `fail`.
        if (!footprint.labels.includes('fail')) return undefined;
        return {
          span: 'head' in term ? term.head : term,
          although: `${declaration.quote(term)} never has a result`,
          obstacle: obstacleTo(CONDITIONS.doomed, footprint),
        };
      }
      reported = term;
      return {
        site: term,
        span: term,
        title: 'Replace with `fail`',
        reason: `${declaration.quote(term)} always fails, and does nothing first that anyone could notice.`,
        write: (builder) => builder.replaceByFail(term),
      };
    };
  },
};
