// Puts `_` for a local name that nothing uses, and removes such a private declaration.
//
//     fun (key, value) -> key     ⟶     fun (key, _) -> key
import { attachedComments } from '../../analysis/comments';
import { unusedNames } from '../../analysis/unused-names';
import type { CodeAction } from '../../language-api/results';
import { quote } from '../../text/wording';
import { overlaps, shift } from '../../trusted/text/span';
import type { Repair } from './repair';

export const dropUnusedName: Repair = ({ program, view, range }) =>
  unusedNames(program, view.index, view.index)
    .filter(({ span }) => overlaps(span, shift(range, view.start)))
    .flatMap(({ code, span }): CodeAction[] => {
      const [{ syntax, start, index, unit }, shown] = [view, quote(program.source.slice(span))];
      const fix = { kind: 'quickfix', fixes: { code, span }, isPreferred: true } as const;
      if (syntax.kind === 'value' && start + syntax.name.start === span.start) {
        const from = attachedComments(program, index, syntax.start)[0]?.start ?? syntax.start;
        const whole = {
          start: view.text.slice(0, from).trimEnd().length,
          end: unit.item.terminated ? view.text.length : syntax.end,
        };
        return [
          {
            ...fix,
            title: `Remove ${shown}, with its comments`,
            edits: () => [{ span: shift(whole, start), text: '' }],
          },
        ];
      }
      return [{ ...fix, title: `Write \`_\` for ${shown}`, edits: () => [{ span, text: '_' }] }];
    });
