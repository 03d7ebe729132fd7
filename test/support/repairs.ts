import assert from 'node:assert/strict';
import { errorsOf, table } from './features';

/** A program shows its repair as `⟦old⟹new⟧`, or as `⟦new⟧` for an insertion. */
const before = (text: string) => text.replace(/⟦(?:([^⟧]*)⟹)?[^⟧]*⟧/g, (_, old = '') => old);
const after = (text: string) => text.replace(/⟦(?:[^⟧]*⟹)?([^⟧]*)⟧/g, '$1').replaceAll('$0', '');

/** Each program is tried with both kinds of line end. One that shows no repair must not be offered any. */
export function repairs(title: RegExp, programs: Record<string, string>) {
  const rows = Object.entries(programs).flatMap(([name, text]) => [
    [name, text],
    [`${name}, with CRLF`, text.replaceAll('\n', '\r\n')],
  ]);
  table(
    `the repair ${title}`,
    async (file, text) => {
      const actions = await file.codeActions();
      const action = actions.find((offered) => title.test(offered.title));
      if (!text.includes('⟦')) return assert.equal(action?.title, undefined);
      assert.ok(
        action,
        `offered: ${actions.map((offered) => offered.title)}; errors: ${errorsOf(file.diagnostics)}`,
      );
      assert.equal(action.diagnostics?.length, action.kind === 'quickfix' ? 1 : undefined);
      assert.equal(await file.preview(action), after(text));
      assert.deepEqual(errorsOf(await file.accept(action)), []);
    },
    Object.fromEntries(rows.map(([name, text]) => [name, [before(text), text]])),
  );
}
