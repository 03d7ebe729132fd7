import { eventually, TRY, type Scenario } from '../support/workbench';

const withLines = (count: number) =>
  [
    'early = fun (n : nat) -> Print n;;',
    'late = fun (n : nat) -> early n;;',
    ...Array<string>(count - 3).fill('-- filler'),
    'main = late 1',
  ].join('\n');

export default {
  name: 'underlines effectful calls in a long file, and in one that grows long',
  files: { 'many-lines.gimel': withLines(2500), 'growing.gimel': withLines(2000) },
  async run(workbench) {
    const { keyboard } = workbench.page;
    // Only a semantic token underlines.
    const expectUnderlined = (name: string) =>
      workbench.editor.locator('.view-line .mtku', { hasText: name }).first().waitFor();

    for (const name of ['many-lines.gimel', 'growing.gimel']) {
      await workbench.open(name);
      await expectUnderlined('early');
      await eventually(async () => {
        await workbench.goTo('early');
        await keyboard.press('Control+End');
        await workbench.page.locator('.statusbar-item', { hasText: /Ln 2\d00,/ }).waitFor(TRY);
      });
      await expectUnderlined('late');
      await keyboard.type(';\n  early 2');
      await workbench.expectText(/late 1;\n +early 2/);
      await expectUnderlined('early');
    }
  },
} satisfies Scenario;
