// Types key by key, as someone does who looks at the keys and not at the completion list.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CDPSession } from 'playwright-core';
import { eventually, TRY, type Workbench } from './workbench';

export class Typist {
  private lastKey = '';

  private constructor(
    private readonly workbench: Workbench,
    private readonly devTools: CDPSession,
  ) {}

  static async at(workbench: Workbench) {
    return new Typist(workbench, await workbench.page.context().newCDPSession(workbench.page));
  }

  /** Opens an empty file, and waits until it has the keys and the server completes in it. */
  async begin(name: string) {
    const { page, editor, suggestions } = this.workbench;
    await this.workbench.open(name);
    await eventually(async () => {
      await editor.click(TRY);
      await page.keyboard.press('Escape');
      await page.keyboard.press('Control+Space');
      await suggestions.locator('.codicon-symbol-keyword').first().waitFor(TRY);
    });
    await page.keyboard.press('Escape');
    await suggestions.waitFor({ state: 'hidden' });
  }

  /** The browser keeps the keys in order. `keyboard.type` would wait for each one. */
  async press(keys: string) {
    this.lastKey = keys.at(-1) ?? this.lastKey;
    await Promise.all(
      [...keys].map((key) =>
        this.devTools.send('Input.dispatchKeyEvent', { type: 'keyDown', key, text: key }),
      ),
    );
  }

  /** As an input method would, without keys. */
  insert(text: string) {
    return this.workbench.page.keyboard.insertText(text);
  }

  /** Waits for the list that the last key opens. An answer that crosses a key can close it, so that key is typed anew. */
  async expectList() {
    const { page, suggestions } = this.workbench;
    await eventually(() =>
      suggestions.waitFor(TRY).catch(async (thrown) => {
        await page.keyboard.press('Backspace');
        await this.press(this.lastKey);
        throw thrown;
      }),
    );
  }

  /** Presses Enter. If the line leaves a bracket open, the one that the editor added is taken away. */
  async endLine(line: string) {
    const { keyboard } = this.workbench.page;
    await keyboard.press('Enter');
    if (!/[({[]/.test(withoutPairs(line))) return;
    await keyboard.press('Control+Shift+End');
    await keyboard.press('Delete');
  }

  /** Saves, and compares all but the indentation, which is left to the editor. */
  async expectSaved(name: string, text: string) {
    await this.workbench.page.keyboard.press('Control+s');
    await eventually(async () => {
      const saved = readFileSync(join(this.workbench.folder, name), 'utf8');
      assert.equal(withoutIndentation(saved), withoutIndentation(text));
    });
  }
}

const withoutIndentation = (text: string) => text.replace(/^[ \t]+/gm, '');

function withoutPairs(line: string): string {
  const shorter = line.replace(/[({[][^(){}[\]]*[)}\]]/g, '');
  return shorter === line ? line : withoutPairs(shorter);
}
