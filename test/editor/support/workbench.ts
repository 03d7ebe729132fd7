import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from 'playwright-core';
import type { HostName } from './hosts';

/** Long, for a loaded machine. Nothing waits for a fixed time, so it costs nothing when all is well. */
export const PATIENCE_MS = 60_000;
/** How long one try waits before the gesture is made again. */
export const TRY = { timeout: 4000 };

/** A file in test/editor/scenarios exports one as its default. Its files' names must be its own. */
export interface Scenario {
  name: string;
  files: Record<string, string>;
  /** Leaves the editor's settings as a new user has them. */
  hasDefaultSettings?: boolean;
  /** It may take many minutes on a loaded machine. */
  isLong?: boolean;
  onlyOn?: HostName;
  run(workbench: Workbench): Promise<void>;
}

/** Tries until `attempt` no longer throws. */
export async function eventually<T>(attempt: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (thrown) {
      if (Date.now() > deadline) throw thrown;
    }
  }
}

/** VS Code, as a user drives it. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly host: HostName,
    /** The workspace, on disk. */
    readonly folder: string,
    private readonly screenshots?: string,
  ) {}

  /** The text editor of the first group. */
  get editor() {
    return this.page.locator('.editor-group-container').first().locator('.editor-instance > .monaco-editor');
  }

  /** The page inside the visible webview. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** The completion list, while it is open. */
  get suggestions() {
    return this.page.locator('.suggest-widget.visible:not(.message)');
  }

  async open(name: string) {
    const explorer = this.page.locator('.explorer-folders-view');
    const row = explorer.locator(`.monaco-list-row[aria-label="${name}"]`);
    await eventually(async () => {
      // The list has only the rows that are in view, and one of its two ends shows each file.
      for (const key of ['End', 'Home']) {
        if (await row.isVisible()) break;
        await explorer.locator('.monaco-list').press(key, TRY);
        await row.waitFor({ timeout: 500 }).catch(() => undefined);
      }
      await row.dblclick(TRY);
      await this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor(TRY);
    });
  }

  /** The visible lines of the file, without inlay hints. */
  text(): Promise<string> {
    return linesOf(this.editor);
  }

  /** The visible lines of the Output panel. */
  output(): Promise<string> {
    return linesOf(this.page.locator('.part.panel .monaco-editor:visible').first());
  }

  expectText = (pattern: RegExp) => eventually(async () => assert.match(await this.text(), pattern));
  expectNoText = (pattern: RegExp) => eventually(async () => assert.doesNotMatch(await this.text(), pattern));
  expectOutput = (pattern: RegExp) => eventually(async () => assert.match(await this.output(), pattern));

  expectOnDisk = (name: string, text: string) =>
    eventually(async () => assert.equal(readFileSync(join(this.folder, name), 'utf8'), text));

  /** Waits for a squiggle under the start of the first `part` of the text. */
  async expectSquiggle(severity: 'error' | 'warning' | 'info', part: string) {
    await eventually(async () => {
      const { x, y } = await this.pointAt(part);
      const squiggles = await this.editor.locator(`.squiggly-${severity}`).all();
      const boxes = await Promise.all(squiggles.map((squiggle) => squiggle.boundingBox(TRY)));
      const isUnder = (box) =>
        box && box.x <= x && x <= box.x + box.width && box.y <= y && y <= box.y + box.height;
      assert.ok(boxes.some(isUnder), `no ${severity} squiggle under "${part}"`);
    });
  }

  async expectNoSquiggle(severity: 'error' | 'warning' | 'info') {
    await eventually(async () => assert.equal(await this.editor.locator(`.squiggly-${severity}`).count(), 0));
  }

  /** Puts the cursor before the first `part` of the text. Lenses and hints move the pixels, so it goes by line. */
  async goTo(part: string) {
    const before = await eventually(async () => {
      const text = await this.text();
      assert.ok(text.includes(part), `no "${part}" in\n${text}`);
      return text.slice(0, text.indexOf(part)).split('\n');
    });
    const [line, column] = [before.length, before.at(-1)!.length + 1];
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page
        .locator('.editor-group-container')
        .first()
        .locator('.tab.active .label-name')
        .click(TRY);
      await this.page.keyboard.press('Control+g');
      await this.quickInput.fill(`:${line}:${column}`, TRY);
      await this.page.locator('.quick-input-list .monaco-list-row', { hasText: `line ${line}` }).waitFor(TRY);
      await this.page.keyboard.press('Enter');
      await this.page.locator('.statusbar-item', { hasText: `Ln ${line}, Col ${column}` }).waitFor(TRY);
    });
  }

  async select(part: string) {
    await this.goTo(part);
    for (const _ of part) await this.page.keyboard.press('Shift+ArrowRight');
  }

  /** Types over the first `part` of the text. */
  async replace(part: string, text: string) {
    await this.select(part);
    await (text === '' ? this.page.keyboard.press('Delete') : this.page.keyboard.type(text));
  }

  async expectHover(part: string, pattern: RegExp) {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      const { x, y } = await this.pointAt(part);
      await this.page.mouse.move(x, y, { steps: 3 });
      await this.page.locator('.monaco-hover:visible', { hasText: pattern }).waitFor(TRY);
    });
  }

  /** Opens the light bulb's menu at `part`, and gives the entry with this title. */
  async codeAction(part: string, title: RegExp): Promise<Locator> {
    const entry = this.page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
    await eventually(async () => {
      await this.goTo(part);
      await this.page.keyboard.press('Control+.');
      await entry.waitFor(TRY);
    });
    return entry;
  }

  /** The menu ignores the mouse until it moves, so this uses the keys. */
  async accept(entry: Locator) {
    await eventually(async () => {
      if (/\bfocused\b/.test((await entry.getAttribute('class', TRY)) ?? '')) return;
      await this.page.keyboard.press('ArrowDown');
      throw new Error('the entry is not reached');
    });
    await this.page.keyboard.press('Enter');
  }

  /** Runs a command by its title in the palette. */
  async command(title: string) {
    const label = this.page
      .locator('.quick-input-list .monaco-list-row .label-name')
      .getByText(title, { exact: true });
    await eventually(async () => {
      await this.page.keyboard.press('F1');
      await this.quickInput.fill(`>${title}`, TRY);
      await label.first().click(TRY);
    });
    await this.page.mouse.move(0, 0);
  }

  clickLens(title: string) {
    return this.editor.locator('.codelens-decoration a', { hasText: title }).first().click();
  }

  get quickInput() {
    return this.page.locator('.quick-input-widget:visible .quick-input-box input');
  }

  /** Saves a screenshot, if the run was asked for them. */
  async snapshot(name: string) {
    if (this.screenshots)
      await this.page.screenshot({ path: join(this.screenshots, `${this.host}-${name}.png`) });
  }

  /** Leaves the workbench as the next scenario expects it. */
  async reset() {
    await this.page.keyboard.press('Escape');
    await this.page.locator('.part.sidebar .title-label').click();
    await this.command('File: Save All Files');
    await eventually(async () => assert.equal(await this.page.locator('.tab.dirty').count(), 0));
    await this.command('View: Close All Editor Groups');
    await eventually(async () => assert.equal(await this.page.locator('.tabs-container .tab').count(), 0));
    if (await this.page.locator('.part.panel').isVisible())
      await this.command('View: Toggle Panel Visibility');
  }

  /** The middle of the first character of the first `part`, on the screen. */
  private async pointAt(part: string): Promise<{ x: number; y: number }> {
    const lines = await this.editor.evaluate(readLines, undefined, TRY);
    const line = lines.find(({ text }) => text.includes(part));
    assert.ok(line, `"${part}" is not on the screen`);
    return line.points[line.text.indexOf(part)];
  }
}

const linesOf = async (editor: Locator) =>
  (await editor.evaluate(readLines, undefined, TRY)).map(({ text }) => text).join('\n');

/** Runs in the page. The editor reuses line elements in any order, and draws hints as spans among the text. */
function readLines(editor: Element) {
  return [...editor.querySelectorAll<HTMLElement>('.lines-content > .view-lines > .view-line')]
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .map((line) => {
      const nodes = [...line.querySelectorAll(':scope > span > span:not([class*="dyn-rule"])')].flatMap(
        (span) => span.firstChild ?? [],
      );
      const points = nodes.flatMap((node) =>
        node.textContent!.split('').map((_, index) => {
          const range = new Range();
          range.setStart(node, index);
          range.setEnd(node, index + 1);
          const { x, y, width, height } = range.getBoundingClientRect();
          return { x: x + width / 2, y: y + height / 2 };
        }),
      );
      return {
        text: nodes
          .map((node) => node.textContent)
          .join('')
          .replaceAll('\u00a0', ' '),
        points,
      };
    });
}
