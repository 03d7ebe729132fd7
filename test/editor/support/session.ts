import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { folderWith } from '../../support/command-line';
import { HOSTS, type HostName } from './hosts';
import { PATIENCE_MS, Workbench } from './workbench';

/** From scripts/test-editor.ts. */
export const options: {
  chromium: string;
  host?: HostName;
  theme?: string;
  width?: string;
  screenshots?: string;
  'every-key'?: boolean;
} = JSON.parse(process.env.GIMEL_EDITOR_TEST ?? '{}');

const OFFLINE_FLAGS = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map(
  (feature) => `--disable-${feature}`,
);

/** Most scenarios type a few characters into a line, and expect just those. */
const PLAIN_EDITOR = {
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'editor.autoClosingBrackets': 'never',
  'files.autoSave': 'off',
};

/** Starts VS Code on these files in Chromium, which can reach nothing but 127.0.0.1. */
export async function startSession(
  host: HostName,
  files: Record<string, string>,
  {
    viewport = { width: Number(options.width ?? 1400), height: 860 },
    deviceScaleFactor = 1,
    settings = {},
    hasDefaultSettings = false,
  } = {},
) {
  const inWorkspace = Object.entries(files).map(([name, text]) => [`examples/${name}`, text]);
  const folder = join(folderWith(Object.fromEntries(inWorkspace)), 'examples');
  const editor = await HOSTS[host](folder, {
    'workbench.colorTheme': options.theme === 'light' ? 'Default Light Modern' : 'Default Dark Modern',
    ...(hasDefaultSettings ? {} : PLAIN_EDITOR),
    'git.enabled': false,
    ...settings,
  });
  const resolveOnlyLoopback = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  const args = [...OFFLINE_FLAGS, '--no-first-run', '--no-proxy-server', resolveOnlyLoopback];
  const browser = await chromium.launch({ executablePath: options.chromium, args }).catch(async (thrown) => {
    await editor.stop();
    throw thrown;
  });
  const stop = async () => {
    await browser.close();
    await editor.stop();
  };
  try {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await browser.newPage({ viewport, deviceScaleFactor, permissions, locale: 'en-US' });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(editor.url);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return { workbench: new Workbench(page, host, folder, options.screenshots), stop };
  } catch (thrown) {
    await stop();
    throw thrown;
  }
}
