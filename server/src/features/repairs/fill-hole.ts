// Fills a hole with a name that fits it.
//
//     fun (n : nat) -> succ ?what     ⟶     fun (n : nat) -> succ n
import { termsAt, type ItemView } from '../../analysis/view';
import { childrenOf } from '../../syntax/walk';
import { quote } from '../../text/wording';
import type { Term } from '../../trusted/syntax/tree';
import { diagnosticsAt, inFile, isAbout, quickFix, type Repair } from './repair';

export const fillHole: Repair = (site) =>
  diagnosticsAt(site, 'hole').flatMap((diagnostic) => {
    const { program, view } = site;
    const { span } = diagnostic;
    const names = view.facts.suggestions.find((found) => isAbout(found, diagnostic))?.names ?? [];
    const path = termsAt(view, view.start + span.start, view.start + span.end);
    const prefix = program.dialect.fineGrain && isComputation(view, path) ? 'val ' : '';
    // `f?x` is two tokens, and must stay so.
    const padding = /[\s([{<!]/.test(view.text.charAt(span.start - 1)) ? '' : ' ';
    return names.map((name) => {
      const edits = inFile(view, [{ span, text: padding + prefix + name }]);
      return quickFix(
        site,
        diagnostic,
        `Fill the hole with ${quote(prefix + name)}`,
        edits,
        names.length === 1,
      );
    });
  });

/** Whether Alef's grammar wants a computation, and not a value, at the end of a path. */
function isComputation({ syntax }: ItemView, path: readonly Term[]): boolean {
  const at = path.slice(0, -1).findLastIndex(({ kind }) => kind !== 'group');
  const [parent, child] = [path[at], path[at + 1]];
  if (!parent) return syntax.kind === 'value' && syntax.name.text === 'main';
  if (['val', 'succ', 'application', 'ascription'].includes(parent.kind)) return false;
  return !['perform', 'if', 'match', 'handle'].includes(parent.kind) || child !== childrenOf(parent)[0];
}
