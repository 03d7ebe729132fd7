// The server behind `npm start`: who it answers, and which files it touches.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { mock } from 'node:test';
import { REFUSAL_STATUS as STATUS } from '../../scripts/web/folder-protocol';
import { serveWebEditor } from '../../scripts/web/serve';
import { LARGEST_FILE } from '../../scripts/web/served-folder';
import { folderWith } from '../support/command-line';

describe('the served folder', () => {
  let home: string;
  let server: Awaited<ReturnType<typeof serveWebEditor>>;
  let address: URL;

  const at = (path: string) => join(home, path);
  const read = (path: string) => fs.readFileSync(at(path), 'utf8');
  const serve = () => serveWebEditor({ folder: at('work'), editor: at('editor'), port: 0 });

  /** Every name under `home`, with a file's content or a link's target. */
  function snapshot(folder = ''): unknown[] {
    return fs.readdirSync(at(folder), { withFileTypes: true }).map((entry) => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) return [path, fs.readlinkSync(at(path))];
      return [path, entry.isDirectory() ? snapshot(path) : entry.isFile() && read(path)];
    });
  }

  /** Sends the path as it is, which `fetch` would not. */
  async function send(method: string, path: string, headers = {}, body: string | Buffer = '') {
    const sent = request({ host: '127.0.0.1', port: address.port, method, path, headers, agent: false });
    const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  const pathFor = (operation: string, query: Record<string, string>) =>
    `${address.pathname}files/${operation}?${new URLSearchParams(query)}`;
  const ask = (operation: string, query: Record<string, string>, body?: string | Buffer) =>
    send('POST', pathFor(operation, query), { origin: address.origin }, body);
  const stat = async (path: string) => JSON.parse((await ask('stat', { path })).body);
  const save = async (path: string, content: string) =>
    ask('write', { path, expected: (await stat(path)).fingerprint }, content);

  beforeEach(async () => {
    home = folderWith({
      'work/a.gimel': 'main = 1',
      'work/sub/b.gimel': 'main = 2',
      // Its name starts as the served folder's does.
      'work-private/secret.txt': 'private',
      'work-private/deep/x': '',
      'editor/out/vs/code/browser/workbench/workbench.html': 'the page',
    });
    address = new URL((server = await serve()).url);
  });
  afterEach(() => {
    mock.restoreAll();
    server.stop();
  });

  it('is read, saved to, added to, renamed and deleted from', async () => {
    assert.equal((await ask('read', { path: 'sub/b.gimel' })).body, 'main = 2');
    await save('a.gimel', 'main = 3');
    await ask('createFolder', { path: '..new' });
    await ask('write', { path: '..new/año & #1%.gimel' }, 'main = 4');
    await ask('rename', { path: 'a.gimel', to: 'c.gimel' });
    await ask('delete', { path: 'sub', recursive: 'true' });
    assert.deepEqual([read('work/c.gimel'), read('work/..new/año & #1%.gimel')], ['main = 3', 'main = 4']);
    assert.deepEqual(JSON.parse((await ask('list', { path: '' })).body), [
      { name: '..new', kind: 'folder', isLink: false },
      { name: 'c.gimel', kind: 'file', isLink: false },
    ]);
  });

  it('answers only its own page', async () => {
    const other = await serve();
    other.stop();
    const before = snapshot();
    const own = { origin: address.origin };
    const rebound = `elsewhere.test:${address.port}`;
    const strangers: [prefix: string, headers: object][] = [
      ['/', own],
      [new URL(other.url).pathname, own],
      [address.pathname.replace(/.\/$/, '/'), own],
      [address.pathname, { origin: 'http://elsewhere.test' }],
      [address.pathname, { origin: 'http://127.0.0.1:1' }],
      [address.pathname, { origin: 'null' }],
      [address.pathname, { host: rebound, origin: `http://${rebound}` }],
    ];
    const pages = ['', 'product.json', 'gimel/examples/README.md', 'folder/extension.js'];
    for (const page of pages) assert.equal((await send('GET', address.pathname + page)).status, 200);
    for (const [prefix, headers] of strangers) {
      const replies = [
        ...pages.map((page) => send('GET', prefix + page, headers)),
        ...['read?path=a.gimel', 'write?path=new', 'delete?path=a.gimel'].map((query) =>
          send('POST', `${prefix}files/${query}`, headers),
        ),
      ];
      for (const { status, body } of await Promise.all(replies)) {
        assert.equal(status, STATUS.forbidden, JSON.stringify([prefix, headers]));
        assert.match(body, /^Open the address that `npm start` printed/);
      }
    }
    assert.equal((await send('POST', pathFor('delete', { path: 'a.gimel' }))).status, STATUS.forbidden);
    assert.equal((await send('GET', pathFor('delete', { path: 'a.gimel' }))).status, STATUS.missing);
    assert.deepEqual(snapshot(), before);
  });

  it('keeps its address from other sites, and serves no file as a page', async () => {
    const { headers } = await send('GET', address.pathname);
    assert.equal(headers['referrer-policy'], 'same-origin');
    assert.equal(headers['content-security-policy'], "frame-ancestors 'self'");
    fs.writeFileSync(at('work/a.html'), '<p>');
    assert.equal((await ask('read', { path: 'a.html' })).headers['content-type'], 'application/octet-stream');
    for (const way of ['..', '%2e%2e', 'x%2f..%2f..']) {
      const { status } = await send('GET', `${address.pathname}editor/${way}/work-private/secret.txt`);
      assert.equal(status, STATUS.missing);
    }
  });

  describe('with links', () => {
    const LINKS_OUT = {
      file: '../work-private/secret.txt',
      folder: '../work-private',
      deep: '../work-private/deep',
      chain: 'file',
      dangling: '../work-private/new.txt',
      'dangling-folder': '../nowhere',
      // On paper this is work/secret.txt.
      back: 'deep/../secret.txt',
      loop: 'loop',
    };
    beforeEach(() => {
      fs.writeFileSync(at('work/secret.txt'), 'inside');
      for (const [name, target] of Object.entries(LINKS_OUT)) fs.symlinkSync(target, at(`work/${name}`));
    });

    async function expectForbidden(calls: [operation: string, query: Record<string, string>][]) {
      const before = snapshot();
      for (const [operation, query] of calls)
        assert.equal((await ask(operation, query, 'x')).status, STATUS.forbidden, pathFor(operation, query));
      assert.deepEqual(snapshot(), before);
    }

    it('refuses every operation on a path that leads out', async () => {
      const paths = [
        ...['..', '../work-private/secret.txt', 'sub/../../work-private/new', at('work-private/secret.txt')],
        ...['folder/secret.txt', 'folder/new', 'folder/deep/x', 'dangling-folder/new', 'a.gimel\0'],
      ];
      for (const path of paths) {
        await expectForbidden([
          ...['stat', 'list', 'read', 'write', 'createFolder', 'delete'].map((name) => [name, { path }]),
          ['rename', { path, to: 'taken' }],
          ['rename', { path: 'a.gimel', to: path, overwrite: 'true' }],
        ] as never);
      }
    });

    it('does not follow a link that leads out or to nothing, and tells nothing of its target', async () => {
      for (const path of Object.keys(LINKS_OUT)) {
        await expectForbidden(['list', 'read', 'write'].map((operation) => [operation, { path }]));
        const { kind, isLink, fingerprint } = await stat(path);
        assert.deepEqual([kind, isLink, fingerprint], ['other', true, undefined]);
      }
    });

    it('deletes a link, and not what it leads to', async () => {
      const before = snapshot('work-private');
      await ask('rename', { path: 'deep', to: 'sub/moved' });
      fs.symlinkSync(at('work-private'), at('work/sub/out'));
      for (const path of ['folder', 'file', 'sub'])
        assert.equal((await ask('delete', { path, recursive: 'true' })).status, 200);
      assert.deepEqual(snapshot('work-private'), before);
    });

    it('saves through a link that stays inside', async () => {
      fs.symlinkSync('../work/sub/b.gimel', at('work/inner'));
      await save('inner', 'main = 5');
      assert.equal(read('work/sub/b.gimel'), 'main = 5');
      assert.ok(fs.lstatSync(at('work/inner')).isSymbolicLink());
    });

    it('does not change a file outside through a hard link', async () => {
      fs.linkSync(at('work-private/secret.txt'), at('work/hard'));
      await expectForbidden([['write', { path: 'hard', expected: (await stat('hard')).fingerprint }]]);
    });
  });

  it('loses nothing to a request that is mistaken', async () => {
    execFileSync('mkfifo', [at('work/pipe')]);
    const before = snapshot();
    const mistakes: [string, Record<string, string>, number][] = [
      ['delete', { path: '', recursive: 'true' }, STATUS.forbidden],
      ['delete', { recursive: 'true' }, STATUS.malformed],
      ['delete', { path: 'sub' }, STATUS.failed],
      ['rename', { path: 'a.gimel', to: 'sub/b.gimel' }, STATUS.exists],
      ['rename', { path: 'none', to: 'a.gimel', overwrite: 'true' }, STATUS.missing],
      ['write', { path: 'a.gimel' }, STATUS.changed],
      ['write', { path: 'sub' }, STATUS.forbidden],
      ['read', { path: 'pipe' }, STATUS.forbidden],
      ['constructor', { path: '' }, STATUS.malformed],
    ];
    for (const [operation, query, status] of mistakes)
      assert.equal((await ask(operation, query)).status, status, pathFor(operation, query));
    assert.equal(
      (await ask('write', { path: 'big' }, Buffer.alloc(LARGEST_FILE + 1))).status,
      STATUS.tooLarge,
    );
    assert.deepEqual(snapshot(), before);
  });

  it('does not save over a newer change, even of the same size and time', async () => {
    const { fingerprint } = await stat('a.gimel');
    const { atime, mtime } = fs.statSync(at('work/a.gimel'));
    fs.writeFileSync(at('work/a.gimel'), 'main = 9');
    fs.utimesSync(at('work/a.gimel'), atime, mtime);
    const { status } = await ask('write', { path: 'a.gimel', expected: fingerprint }, 'main = 3');
    assert.deepEqual([status, read('work/a.gimel')], [STATUS.changed, 'main = 9']);
  });

  it('keeps the old content when the disk fails', async () => {
    const before = snapshot();
    mock.method(fs, 'fsyncSync', () => {
      throw new Error('the disk is full');
    });
    const { status, body } = await save('a.gimel', 'main = 3');
    assert.deepEqual([status, body, snapshot()], [STATUS.failed, 'the disk is full', before]);
  });

  it('keeps the old content when the page goes away in the middle of a save', async () => {
    const path = pathFor('write', { path: 'a.gimel', expected: (await stat('a.gimel')).fingerprint });
    const headers = { origin: address.origin, 'content-length': 100, expect: '100-continue' };
    const sent = request({ host: '127.0.0.1', port: address.port, method: 'POST', path, headers });
    await once(sent, 'continue');
    // The server closes its side once it has seen the end of ours.
    const closed = new Promise((resolve) => sent.on('error', () => undefined).on('close', resolve));
    sent.on('response', (response) => response.resume()).socket!.end('main');
    await closed;
    assert.equal((await ask('read', { path: 'a.gimel' })).body, 'main = 1');
  });
});
