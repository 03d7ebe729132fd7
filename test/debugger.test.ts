// Drives the built `gimel dap`, as an editor would.
import assert from 'node:assert/strict';
import { join, relative } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { builtGimel, folderWith } from './support/command-line';

const MAIN = `import "std/list"
import "./ask" {Ask}

answering : nat<Ask | e> ->> nat<Print | e>
answering = handler val x -> x, { Ask question k ->
  Print question;
  k 10 + k 20 };;

main =
  let count = ref 0 in
  let total = with answering handle ask.twice 1 in
  count := total;
  list.forEach (fun n ->
    Print n) [!count];
  !count
`;
const ASK = `effect Ask { Ask : nat -> nat }

twice (n : nat) =
  let answer = Ask n in
  answer * 2
`;

describe('gimel dap', () => {
  let client: DebugClient;
  let folder: string;
  let output: string;
  const thread = { threadId: 1 };
  afterEach(() => client.stop());

  async function launch(files: Record<string, string>, launching: object = {}) {
    folder = folderWith(files);
    output = '';
    client = new DebugClient(builtGimel(), 'dap', 'gimel');
    client.defaultTimeout = 100_000;
    client.on('output', ({ body }) => (output += body.output));
    await client.start();
    await client.initializeRequest();
    await client.launchRequest({ program: join(folder, 'main.gimel'), ...launching } as any);
  }
  const launchSample = (launching?: object) => launch({ 'main.gimel': MAIN, 'ask.gimel': ASK }, launching);
  const breakAt = async (name: string, ...lines: number[]) =>
    (
      await client.setBreakpointsRequest({
        source: { path: join(folder, name) },
        breakpoints: lines.map((line) => ({ line })),
      })
    ).body.breakpoints;
  const frames = async () => (await client.stackTraceRequest(thread)).body.stackFrames;
  const placeOf = ({ name, source, line }) =>
    `${name} ${source.path ? relative(folder, source.path) : source.name}:${line}`;

  /** Gives where the command has stopped, or the status with which the program has ended. */
  async function after(command: string) {
    const halted = new Promise<any>((resolve) =>
      ['stopped', 'exited'].forEach((event) => client.once(event, resolve)),
    );
    await client.send(command, thread);
    const { event, body } = await halted;
    ['stopped', 'exited'].forEach((name) => client.removeAllListeners(name));
    return event === 'exited' ? `exit ${body.exitCode}` : placeOf((await frames())[0] as any);
  }
  async function afterEachOf(...commands: string[]) {
    const places: string[] = [];
    for (const command of commands) places.push(await after(command));
    return places;
  }
  const childrenOf = async ({ variablesReference }) =>
    (await client.variablesRequest({ variablesReference })).body.variables;
  const scope = async (name: string) =>
    childrenOf(
      (await client.scopesRequest({ frameId: (await frames())[0].id })).body.scopes.find(
        (one) => one.name === name,
      )!,
    );
  const shown = (variables) => variables.map(({ name, value }) => `${name} = ${value}`);

  it('runs to the end if nothing stops it', async () => {
    await launchSample();
    assert.deepEqual([await after('configurationDone'), output], ['exit 0', '1\n60\n=> 60\n']);
  });

  it('steps over calls, clauses and the library, and back the same way', async () => {
    await launchSample({ stopOnEntry: true });
    const lines = (
      await afterEachOf('configurationDone', 'next', 'next', 'next', 'next', 'stepBack', 'stepBack', 'next')
    ).map((place) => place.replace('main main.gimel:', ''));
    assert.deepEqual([lines, output], [['10', '11', '12', '13', '14', '13', '12', '13'], '1\n']);
  });

  it('steps into a call, from an operation into its clause, through the continuation, and out', async () => {
    await launchSample();
    await breakAt('main.gimel', 11);
    assert.deepEqual(
      await afterEachOf(
        'configurationDone',
        'stepIn',
        'stepIn',
        'stepIn',
        'stepIn',
        'stepIn',
        'stepOut',
        'stepOut',
      ),
      [
        'main main.gimel:11',
        'twice ask.gimel:4',
        'Ask clause of answering main.gimel:6',
        'Ask clause of answering main.gimel:7',
        'twice ask.gimel:4',
        'twice ask.gimel:5',
        'Ask clause of answering main.gimel:7',
        'main main.gimel:11',
      ],
    );
  });

  it('stops at an operation by its name, and shows the handlers in the stack', async () => {
    await launchSample();
    const { body } = await client.setFunctionBreakpointsRequest({
      breakpoints: [{ name: 'Ask' }, { name: 'Nothing' }],
    });
    assert.deepEqual(
      body.breakpoints.map(({ verified }) => verified),
      [true, false],
    );
    await after('configurationDone');
    assert.deepEqual((await frames()).map(placeOf as any), [
      'twice ask.gimel:4',
      'handler answering of Ask main.gimel:5',
      'main main.gimel:11',
    ]);
    assert.equal(await after('continue'), 'exit 0');
  });

  it('stops at every operation, if it is asked to', async () => {
    await launchSample();
    await client.setExceptionBreakpointsRequest({ filters: ['operations'] });
    assert.deepEqual(
      (await afterEachOf('configurationDone', 'continue', 'continue')).map((place) => place.split(':')[1]),
      ['4', '6', '14'],
    );
    const library = (await frames())[1].source!;
    assert.match(
      (await client.sourceRequest({ sourceReference: library.sourceReference! })).body.content,
      /^forEach : /m,
    );
  });

  it('shows a continuation as a function, and opens it to its frames', async () => {
    await launchSample();
    await breakAt('main.gimel', 7);
    await after('configurationDone');
    const locals = await scope('Locals');
    assert.deepEqual(shown(locals), [
      'k = fun y -> with answering handle let answer = y in answer * 2',
      'question = 1',
    ]);
    const waiting = await childrenOf(locals[0]);
    assert.deepEqual(shown(waiting), [
      '1. twice = let answer = □ in answer * 2',
      '2. handler answering of Ask = with answering handle □',
    ]);
    assert.deepEqual(shown(await childrenOf(waiting[0])), ['n = 1']);
  });

  it('meets a breakpoint at each resumption, forwards and backwards, and moves one from an empty line', async () => {
    await launchSample();
    assert.deepEqual(
      (await breakAt('ask.gimel', 5, 1)).map(({ verified }) => verified),
      [true, false],
    );
    const answers: string[] = [];
    for (const command of ['configurationDone', 'continue', 'reverseContinue']) {
      await after(command);
      answers.push(
        (await client.evaluateRequest({ expression: 'answer', frameId: (await frames())[0].id })).body.result,
      );
    }
    assert.deepEqual(answers, ['10', '20', '10']);
    assert.equal((await breakAt('main.gimel', 9))[0].line, 10);
  });

  it('shows the store as it was at each moment', async () => {
    await launchSample();
    await breakAt('main.gimel', 13);
    const stores: string[][] = [];
    for (const command of ['configurationDone', 'stepBack', 'reverseContinue', 'continue']) {
      await after(command);
      stores.push(shown(await scope('Store')));
    }
    assert.deepEqual(stores, [['ref#1 = 60'], ['ref#1 = 0'], [], ['ref#1 = 60']]);
  });

  it('reads what the launch gives, or else what is typed in the console', async () => {
    await launch({ 'main.gimel': 'main = (Read (), readLine ())' }, { input: ['4'] });
    assert.deepEqual([await after('configurationDone'), output], ['exit 0', '=> (4, None)\n']);
    await client.stop();
    await launch({ 'main.gimel': 'main = Read () + 1' });
    await after('configurationDone');
    await Promise.all([
      client.waitForEvent('terminated'),
      client.evaluateRequest({ expression: '41', context: 'repl' }),
    ]);
    assert.match(output, /waits for a line.*\n=> 42\n$/);
  });

  it('pauses an endless run, long after its start is forgotten, and goes back from there', async () => {
    await launch({
      'main.gimel':
        'loop : nat -> nat<Print, div>\nloop n = (if n == 100000 then Print n else ()); loop (n + 1);;\nmain = loop 0',
    });
    await Promise.all([client.waitForEvent('output'), client.configurationDoneRequest()]);
    assert.deepEqual(
      await afterEachOf('pause', 'stepBack', 'reverseContinue'),
      Array(3).fill('loop main.gimel:2'),
    );
  });

  it('stops at an operation that nothing takes, and then ends with its message', async () => {
    await launch({ 'main.gimel': 'main =\n  let n = 3 in\n  Throw n' });
    assert.deepEqual(
      [await after('configurationDone'), shown(await scope('Locals'))],
      ['main main.gimel:3', ['n = 3']],
    );
    assert.deepEqual(
      [await after('continue'), output],
      ['exit 1', '`Throw 3` is performed, and no handler takes it.\n'],
    );
  });

  it('stops where the last branch fails, and again after a step back', async () => {
    await launch({ 'main.gimel': 'main =\n  Print 1;\n  fail' });
    assert.deepEqual(await afterEachOf('configurationDone', 'stepBack', 'continue', 'continue'), [
      'main main.gimel:3',
      'main main.gimel:2',
      'main main.gimel:3',
      'exit 1',
    ]);
  });

  it('numbers references as they are made, and shows a handler at its `with`', async () => {
    const main =
      'main =\n  let a = ref 1 in\n  let b = ref 2 in\n  handle\n    Read ()\n  with Read _ k -> k 1';
    await launch({ 'main.gimel': main });
    await breakAt('main.gimel', 5);
    await after('configurationDone');
    assert.deepEqual(shown(await scope('Locals')), ['b = ref#2', 'a = ref#1']);
    assert.equal(placeOf((await frames())[1] as any), 'handler of Read main.gimel:6');
  });

  it('does not move a breakpoint from an unused declaration to the next one', async () => {
    await launch({ 'main.gimel': 'unused = 1;; -- a note\nmain = 2' });
    assert.equal((await breakAt('main.gimel', 1))[0]?.verified, false);
  });

  it('refuses a program with an error, or a file that is not there', async () => {
    await assert.rejects(
      launch({ 'main.gimel': 'main = {x = nowhere}' }),
      /main\.gimel:1:13: error\[unknown-name\]/,
    );
    await assert.rejects(
      client.launchRequest({ program: join(folder, 'other.gimel') } as any),
      /cannot read/,
    );
  });
});
