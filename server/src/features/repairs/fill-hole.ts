// Fills a hole with a name that fits it.
//
//     fun (n : nat) -> succ ?what     ⟶     fun (n : nat) -> succ n
import type { Term } from '../../trusted/syntax/tree';
import { quote } from '../../text/wording';
import { termsAt, type ItemView } from '../../analysis/view';
import { diagnosticsAt, inFile, isAbout, quickFix, type Repair } from './repair';

export const fillHole: Repair = (site) =>
  diagnosticsAt(site, 'hole').flatMap((diagnostic) => {
    const { program, view } = site;
    const { span } = diagnostic;
    const names = view.facts.suggestions.find((found) => isAbout(found, diagnostic))?.names ?? [];
    const path = termsAt(view, view.start + span.start, view.start + span.end);
    const prefix = program.dialect.name === 'alef' && isComputation(view, path) ? 'val ' : '';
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
  switch (parent?.kind) {
    case undefined:
      return syntax.kind === 'value' && syntax.name.text === 'main';
    case 'val':
    case 'succ':
    case 'application':
    case 'ascription':
      return false;
    case 'perform':
      return child !== parent.argument;
    case 'if':
      return child !== parent.condition;
    case 'match':
      return child !== parent.scrutinee;
    case 'handle':
      return child !== parent.handler;
    default:
      return true;
  }
}
