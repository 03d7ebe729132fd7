import assert from 'node:assert/strict';
import { eventually, TRY, type Scenario } from '../support/workbench';

const SHAPES = '-- How much a square covers.\narea (side : nat) = side * side\n';
const USER = 'import "./shapes"\n\nmain = shapes.area 3 + list.sum [1, 2]\n';

export default {
  name: 'imports, renames and runs across files, opens the library, and follows a file that is renamed',
  files: { 'shapes.gimel': SHAPES, 'a-user.gimel': USER },
  async run(workbench) {
    const { page } = workbench;
    await workbench.open('a-user.gimel');
    await workbench.expectSquiggle('error', 'list.sum');
    await workbench.accept(await workbench.codeAction('list.sum', /Import .?std\/list/));
    await workbench.expectText(/^import "std\/list"\nimport ".\/shapes"/);
    await workbench.expectNoSquiggle('error');
    await workbench.expectHover('sum [', />>> list.sum/);
    await workbench.snapshot('library-hover');

    const box = page.locator('.rename-box input:visible');
    await eventually(async () => {
      await workbench.goTo('area 3');
      await page.keyboard.press('F2');
      assert.equal(await box.inputValue(TRY), 'area');
    });
    await box.fill('surface');
    await page.keyboard.press('Enter');
    await workbench.expectText(/shapes\.surface 3/);
    await workbench.command('File: Save All Files');
    await workbench.expectOnDisk('shapes.gimel', SHAPES.replace('area', 'surface'));

    await workbench.goTo('sum [');
    await page.keyboard.press('F12');
    await page.locator('.monaco-editor[data-uri="gimel:/std/list.gimel"] .view-line').first().waitFor();
    await page.keyboard.type('x');
    await page.locator('.monaco-editor-overlaymessage', { hasText: /read-only/ }).waitFor();
    await workbench.snapshot('library-definition');

    // A run sees what is not saved.
    await workbench.open('shapes.gimel');
    await workbench.replace('* side', '+ side');
    await workbench.expectText(/side \+ side/);
    await workbench.open('a-user.gimel');
    await workbench.clickLens('Run');
    await workbench.expectOutput(/=> 9/);

    await workbench.command('File: Save All Files');
    await workbench.open('shapes.gimel');
    await workbench.command('File: Reveal Active File in Explorer View');
    await page.keyboard.press('F2');
    await page.locator('.explorer-folders-view input').fill('squares.gimel');
    await page.keyboard.press('Enter');
    await page.locator('.monaco-dialog-box .monaco-button', { hasText: /^(OK|Apply)/ }).click();
    await workbench.open('a-user.gimel');
    await workbench.expectText(/import ".\/squares" as shapes/);
    await workbench.expectNoSquiggle('error');
  },
} satisfies Scenario;
