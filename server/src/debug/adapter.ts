// The debugger, over the Debug Adapter Protocol.
import {
  ContinuedEvent,
  DebugSession,
  InitializedEvent,
  OutputEvent,
  StoppedEvent,
  ExitedEvent,
  TerminatedEvent,
} from '@vscode/debugadapter/lib/debugSession';
import { Handles } from '@vscode/debugadapter/lib/handles';
import type { DebugProtocol as dap } from '@vscode/debugprotocol';
import { URI } from 'vscode-uri';
import { messageOf } from '../language-api/faults';
import { isRefusal, type Refusal } from '../language-api/results';
import type { Debuggee } from '../language-api/run';
import { libraryPathOf } from '../project/library';
import { Driver, type Halt } from './driver';
import { Inspection, type StackEntry, type Variable } from './inspection';
import { isOwnCode, placeOf, statementsFrom, type FilePlace } from './places';
import { operationAt, Recording } from './recording';
import { stepIn, stepOver, type Goal } from './stepping';

/** All that the debugger needs from the command line, or from the editor. */
export interface DebugHost {
  /** `program` is a path, or the URI of a file that has none. */
  load(program: string): Promise<Debuggee | Refusal>;
  /** One key for all the ways to write a file's path. It is the URI that the program has for that file. */
  keyOf(path: string): string;
  /** The client's own spelling of a file's URI, where links make that another. */
  shownUriOf(uri: string): string;
  /** Resolves once waiting messages have had their turn. */
  pause(): Promise<void>;
  end(): void;
}

interface Launch extends dap.LaunchRequestArguments {
  readonly program?: unknown;
  readonly stopOnEntry?: boolean;
  /** The lines that the program reads. Without them, it asks in the console. */
  readonly input?: unknown;
}

interface Launched {
  readonly launch: Launch & { readonly program: string };
  readonly debuggee: Debuggee;
  readonly driver: Driver;
  readonly inspection: Inspection;
}

const THREAD = { id: 1, name: 'main' };
const MOST_FRAMES = 1000;
const EVERY_OPERATION = 'operations';

export class DebugAdapter extends DebugSession {
  private launched: Launched | undefined;
  private state: 'configuring' | 'running' | 'stopped' | 'reading' | 'ended' = 'configuring';
  /** That of the command which a read has held up. */
  private goal: Goal | undefined;
  /** Going on from a fault ends the session, unless one has gone back in between. */
  private hasShownFault = false;
  private readonly frames = new Handles<StackEntry & { readonly isTop: boolean }>();
  private readonly variables = new Handles<() => readonly Variable[]>();
  private readonly libraryFiles: string[] = [];

  constructor(private readonly host: DebugHost) {
    super();
    this.setDebuggerLinesStartAt1(false);
    this.setDebuggerColumnsStartAt1(false);
  }

  override shutdown(): void {
    this.state = 'ended';
    if (this.launched) this.launched.driver.isInterrupted = true;
    this.host.end();
  }

  protected override initializeRequest(response: dap.InitializeResponse): void {
    this.answer(response, {
      supportsConfigurationDoneRequest: true,
      supportsStepBack: true,
      supportsFunctionBreakpoints: true,
      supportsEvaluateForHovers: true,
      exceptionBreakpointFilters: [{ filter: EVERY_OPERATION, label: 'Every operation', default: false }],
    });
  }

  protected override async launchRequest(response: dap.LaunchResponse, launch: Launch): Promise<void> {
    const { program, input } = launch;
    if (typeof program !== 'string')
      return this.refuse(response, '`program` must be the path of a .gimel or .alef file.');
    const debuggee = await this.host
      .load(program)
      .catch((thrown: unknown) => ({ refused: messageOf(thrown) }));
    if (isRefusal(debuggee)) return this.refuse(response, debuggee.refused);
    const recording = new Recording(debuggee, (line) =>
      this.sendEvent(new OutputEvent(`${line}\n`, 'stdout')),
    );
    if (Array.isArray(input)) recording.input.push(...input.map(String), undefined);
    const driver = new Driver(recording, () => this.host.pause());
    this.launched = {
      launch: { ...launch, program },
      debuggee,
      driver,
      inspection: new Inspection(recording),
    };
    this.sendResponse(response);
    // Only now can a breakpoint be placed.
    this.sendEvent(new InitializedEvent());
  }

  protected override configurationDoneRequest(response: dap.ConfigurationDoneResponse): void {
    this.sendResponse(response);
    if (!this.launched || this.state !== 'configuring') return;
    const { launch, driver } = this.launched;
    const { recording, breakpoints } = driver;
    const goal = launch.stopOnEntry && !launch.noDebug ? stepIn(recording) : undefined;
    const first = breakpoints.reasonAt(recording) ?? (goal?.() ? 'entry' : undefined);
    void this.proceed(
      async () => first ?? driver.forward(goal).then((halt) => (halt === 'step' ? 'entry' : halt)),
    );
  }

  protected override setBreakPointsRequest(
    response: dap.SetBreakpointsResponse,
    { source, breakpoints = [] }: dap.SetBreakpointsArguments,
  ): void {
    const { launched } = this;
    const key = this.libraryFiles[(source.sourceReference ?? 0) - 1] ?? this.host.keyOf(source.path ?? '');
    const uri = launched && key === this.host.keyOf(launched.launch.program) ? undefined : key;
    const found = breakpoints.map(
      ({ line }) =>
        launched &&
        statementsFrom(
          launched.debuggee,
          launched.driver.recording.sites,
          uri,
          this.convertClientLineToDebugger(line),
        ),
    );
    if (!launched?.launch.noDebug)
      launched?.driver.breakpoints.lines.set(uri, new Set(found.flatMap((place) => place?.codes ?? [])));
    this.answer(response, {
      breakpoints: found.map((place) =>
        place
          ? { verified: true, line: this.convertDebuggerLineToClient(place.line) }
          : { verified: false, message: 'No code that `main` needs runs here.' },
      ),
    });
  }

  protected override setFunctionBreakPointsRequest(
    response: dap.SetFunctionBreakpointsResponse,
    { breakpoints }: dap.SetFunctionBreakpointsArguments,
  ): void {
    const { driver, launch } = this.launched ?? {};
    const known = new Set(
      [...(driver?.recording.sites.all ?? [])].flatMap(([code, { owner }]) => [
        owner,
        ...(code.instruction === 'perform' ? code.definitions.map(({ name }) => name) : []),
      ]),
    );
    if (driver && !launch?.noDebug) driver.breakpoints.names = new Set(breakpoints.map(({ name }) => name));
    this.answer(response, {
      breakpoints: breakpoints.map(({ name }) =>
        known.has(name)
          ? { verified: true }
          : {
              verified: false,
              message: 'The program has no function and performs no operation of this name.',
            },
      ),
    });
  }

  protected override setExceptionBreakPointsRequest(
    response: dap.SetExceptionBreakpointsResponse,
    { filters }: dap.SetExceptionBreakpointsArguments,
  ): void {
    if (this.launched && !this.launched.launch.noDebug)
      this.launched.driver.breakpoints.isOnEveryOperation = filters.includes(EVERY_OPERATION);
    this.sendResponse(response);
  }

  protected override threadsRequest(response: dap.ThreadsResponse): void {
    this.answer(response, { threads: [THREAD] });
  }

  protected override continueRequest(response: dap.ContinueResponse): void {
    this.command(response, (driver) => driver.forward((this.goal = undefined)));
  }

  protected override nextRequest(response: dap.NextResponse): void {
    this.command(response, (driver) => driver.forward((this.goal = stepOver(driver.recording))));
  }

  protected override stepInRequest(response: dap.StepInResponse): void {
    this.command(response, (driver) => driver.forward((this.goal = stepIn(driver.recording))));
  }

  protected override stepOutRequest(response: dap.StepOutResponse): void {
    this.command(response, (driver) => driver.forward((this.goal = stepOver(driver.recording, 'out'))));
  }

  protected override stepBackRequest(response: dap.StepBackResponse): void {
    this.hasShownFault = false;
    this.command(response, (driver) => driver.stepBack());
  }

  protected override reverseContinueRequest(response: dap.ReverseContinueResponse): void {
    this.hasShownFault = false;
    this.command(response, (driver) => driver.backward());
  }

  protected override pauseRequest(response: dap.PauseResponse): void {
    if (this.launched) this.launched.driver.isInterrupted = true;
    this.sendResponse(response);
  }

  protected override stackTraceRequest(
    response: dap.StackTraceResponse,
    { startFrame = 0, levels }: dap.StackTraceArguments,
  ): void {
    const stackFrames: dap.StackFrame[] = [];
    let count = 0;
    for (const entry of this.launched?.inspection.stack() ?? []) {
      if (count++ < startFrame) continue;
      if (stackFrames.length === (levels || MOST_FRAMES)) break;
      const presentationHint = entry.isDelimiter || !isOwnCode(entry.code) ? 'subtle' : 'normal';
      const id = this.frames.create({ ...entry, isTop: count === 1 });
      stackFrames.push({ id, name: entry.name, presentationHint, ...this.locate(placeOf(entry.code)) });
    }
    // If there is one more, the client asks again.
    this.answer(response, { stackFrames, totalFrames: count });
  }

  protected override scopesRequest(response: dap.ScopesResponse, { frameId }: dap.ScopesArguments): void {
    const [frame, inspection] = [this.frames.get(frameId), this.launched?.inspection];
    const scope = (name: string, list: () => readonly Variable[]): dap.Scope => ({
      name,
      variablesReference: this.variables.create(list),
      expensive: false,
    });
    const scopes =
      frame && inspection
        ? [
            scope('Locals', () => [
              ...(frame.isTop ? inspection.underWay() : []),
              ...inspection.localsOf(frame),
            ]),
            scope('Store', () => inspection.store()),
          ]
        : [];
    this.answer(response, { scopes });
  }

  protected override variablesRequest(
    response: dap.VariablesResponse,
    { variablesReference }: dap.VariablesArguments,
  ): void {
    const listed = this.variables.get(variablesReference)?.() ?? [];
    this.answer(response, {
      variables: listed.map(({ name, text, children }) => ({
        name,
        value: text,
        variablesReference: children ? this.variables.create(children) : 0,
      })),
    });
  }

  /** The console takes a line of input, or else a local name. */
  protected override evaluateRequest(
    response: dap.EvaluateResponse,
    { expression, frameId, context }: dap.EvaluateArguments,
  ): void {
    if (this.launched && this.state === 'reading' && context === 'repl') {
      const { driver } = this.launched;
      driver.recording.input.push(expression);
      this.answer(response, { result: '', variablesReference: 0 });
      this.sendEvent(new ContinuedEvent(THREAD.id));
      return void this.proceed(() => driver.forward(this.goal));
    }
    const frame = frameId === undefined ? undefined : this.frames.get(frameId);
    const found =
      frame && this.launched?.inspection.localsOf(frame).find(({ name }) => name === expression.trim());
    if (!found) return this.refuse(response, 'That is not a local name here.', false);
    this.answer(response, {
      result: found.text,
      variablesReference: found.children ? this.variables.create(found.children) : 0,
    });
  }

  protected override sourceRequest(
    response: dap.SourceResponse,
    { sourceReference }: dap.SourceArguments,
  ): void {
    const uri = this.libraryFiles[sourceReference - 1];
    const source = uri === undefined ? undefined : this.launched?.debuggee.sources.get(uri);
    if (source) this.answer(response, { content: source.text });
    else this.refuse(response, 'There is no such source.');
  }

  private command(response: dap.Response, move: (driver: Driver) => Promise<Halt>): void {
    const { launched, state } = this;
    if (!launched || (state !== 'stopped' && state !== 'reading'))
      return this.refuse(response, 'The program is not stopped.', false);
    this.sendResponse(response);
    void this.proceed(() => move(launched.driver));
  }

  private async proceed(move: () => Promise<Halt>): Promise<void> {
    this.state = 'running';
    this.frames.reset();
    this.variables.reset();
    const halt = await move().catch((thrown: unknown): Halt => ({ ok: false, message: messageOf(thrown) }));
    if (this.state !== 'running') return;
    if (halt === 'needs input') {
      this.sendEvent(new OutputEvent('The program waits for a line. Type it here.\n', 'console'));
      this.announceStop('pause', 'Waiting for input', 'reading');
    } else if (typeof halt === 'string') {
      const operation =
        halt === 'exception' &&
        this.launched &&
        operationAt(this.launched.driver.recording.now)?.definitions[0]?.name;
      this.announceStop(halt, operation ? `${operation} is performed` : undefined);
    } else if (!halt.ok && !this.hasShownFault && !this.launched?.launch.noDebug && this.hasStack()) {
      // The run is over, but how it got here can still be looked at.
      this.hasShownFault = true;
      this.announceStop('exception', halt.message);
    } else {
      if (!halt.ok) this.sendEvent(new OutputEvent(`${halt.message}\n`, 'stderr'));
      this.state = 'ended';
      this.sendEvent(new ExitedEvent(halt.ok ? 0 : 1));
      this.sendEvent(new TerminatedEvent());
    }
  }

  private hasStack(): boolean {
    return this.launched?.inspection.stack().next().done === false;
  }

  private announceStop(
    reason: string,
    text: string | undefined,
    state: 'stopped' | 'reading' = 'stopped',
  ): void {
    this.state = state;
    const event: dap.StoppedEvent = new StoppedEvent(reason, THREAD.id, text);
    event.body.description = text;
    this.sendEvent(event);
  }

  private locate(
    place: FilePlace | undefined,
  ): Pick<dap.StackFrame, 'source' | 'line' | 'column' | 'endLine' | 'endColumn'> {
    const text = place && this.launched?.debuggee.sources.get(place.uri);
    if (!text || !this.launched) return { line: 0, column: 0 };
    const [start, end] = [text.positionAt(place.span.start), text.positionAt(place.span.end)];
    return {
      source: this.sourceOf(
        place.uri ?? this.host.keyOf(this.launched.launch.program),
        place.uri === undefined ? this.launched.launch.program : undefined,
      ),
      line: this.convertDebuggerLineToClient(start.line),
      column: this.convertDebuggerColumnToClient(start.character),
      endLine: this.convertDebuggerLineToClient(end.line),
      endColumn: this.convertDebuggerColumnToClient(end.character),
    };
  }

  /** A file of the library is on no disk, so the client asks for its text. */
  private sourceOf(uri: string, path = this.pathOf(uri)): dap.Source {
    const name = path.replace(/.*[/\\]/, '');
    if (libraryPathOf(uri) === undefined) return { name, path };
    const known = this.libraryFiles.indexOf(uri) + 1;
    return { name, sourceReference: known || this.libraryFiles.push(uri), presentationHint: 'deemphasize' };
  }

  private pathOf(uri: string): string {
    const shown = libraryPathOf(uri) === undefined ? this.host.shownUriOf(uri) : uri;
    return shown.startsWith('file:') ? URI.parse(shown).fsPath : shown;
  }

  private answer<Response extends dap.Response>(response: Response, body: Response['body']): void {
    this.sendResponse(Object.assign(response, { body }));
  }

  /** The library's own way would read braces in the message as variables. */
  private refuse(response: dap.Response, message: string, showUser = true): void {
    this.sendResponse(
      Object.assign(response, {
        success: false,
        message,
        body: { error: { id: 1, format: '{_text}', variables: { _text: message }, showUser } },
      }),
    );
  }
}
