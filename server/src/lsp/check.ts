import type { Settings } from '../service/results';
import type { Diagnostic } from '../text/diagnostic';
import type { Client } from './client';
import { toDiagnostic } from './convert';
import type { Host } from './host';
import type { OpenFile } from './open-file';
import { Progress } from './progress';
import { baseNameOf } from './uris';

/** The longest that checking keeps a message waiting, unless a single step takes longer. */
export const SLICE_MS = 5;
/** Work that can wait starts once typing has paused for this long, and comes in shorter slices. */
const IDLE_AFTER_MS = 100;
const IDLE_SLICE_MS = 1;

export interface CheckContext {
  readonly host: Host;
  readonly client: Client;
  readonly settings: Settings;
  isCopy(uri: string): boolean;
}

/** The check of one version of a file: links it, analyzes it in slices of time, and publishes once. */
export class Check {
  /** Resolves when the check has ended or has been abandoned. */
  readonly ended: Promise<void>;
  /** What it published. */
  diagnostics: readonly Diagnostic[] = [];
  private state: 'linking' | 'analyzing' | 'published' | 'abandoned' = 'linking';
  private steps?: Iterator<number>;
  private isCurrent = true;
  private idleTimer?: ReturnType<typeof setTimeout>;
  private readonly progress: Progress;

  constructor(
    private readonly context: CheckContext,
    private readonly file: OpenFile,
    private readonly onPublished?: () => void,
  ) {
    this.progress = new Progress(context.client, () => `Checking ${baseNameOf(file.uri)}`);
    this.ended = this.run().catch((thrown: unknown) => context.client.logFault(thrown));
  }

  get isPublished(): boolean {
    return this.state === 'published';
  }

  abandon(): void {
    this.isCurrent = false;
    clearTimeout(this.idleTimer);
    if (this.state === 'published') return;
    this.state = 'abandoned';
    this.progress.end();
    this.guarded(() => this.steps?.return?.());
  }

  /** Works for about `budgetMs`, and publishes if that was enough. */
  advance(budgetMs: number): void {
    if (this.state !== 'analyzing') return;
    const deadline = performance.now() + budgetMs;
    const isPaused = this.guarded(() => {
      this.steps ??= this.file.document.analyze()[Symbol.iterator]();
      for (let step = this.steps.next(); !step.done; step = this.steps.next()) {
        if (performance.now() < deadline) continue;
        this.progress.report(step.value);
        return true;
      }
      return false;
    });
    if (!isPaused) this.publish();
  }

  private async run(): Promise<void> {
    const { file } = this;
    const paths = this.guarded(() => file.document.linkedPaths?.()) ?? [];
    if (paths.length === 0) file.links.clear();
    else {
      const linked = await file.links.read(paths);
      if (this.state === 'abandoned') return;
      this.guarded(() => file.links.supply(file.document, linked));
    }
    this.state = 'analyzing';
    while (this.state === 'analyzing') {
      await this.context.host.pause();
      this.advance(SLICE_MS);
    }
  }

  private publish(): void {
    const { file } = this;
    const { client, settings } = this.context;
    const support = client.capabilities.textDocument?.publishDiagnostics ?? {};
    // Nobody can mend the problems of a copy, and they would be listed beside those of the file.
    const ask = (): Diagnostic[] =>
      this.context.isCopy(file.uri) ? [] : file.document.diagnostics(settings);
    // If the document throws, the one that takes its place reports that.
    this.diagnostics = this.guarded(ask) ?? ask();
    const diagnostics = this.diagnostics.map((found) =>
      toDiagnostic(file.buffer, found, file.locate, support),
    );
    this.state = 'published';
    client.inBackground(() =>
      client.connection.sendDiagnostics({ uri: file.uri, version: file.version, diagnostics }),
    );
    this.progress.end();
    this.onPublished?.();
    this.idleTimer = setTimeout(() => client.inBackground(() => this.prepare()), IDLE_AFTER_MS);
  }

  /** Gives idle time to the document, in slices short enough that no request notices. */
  private async prepare(): Promise<void> {
    const steps = this.file.document.prepare?.()[Symbol.iterator]();
    for (let isDone = !steps; !isDone;) {
      await this.context.host.pause();
      if (!this.isCurrent) return;
      const deadline = performance.now() + IDLE_SLICE_MS;
      while (!isDone && performance.now() < deadline) isDone = steps?.next().done ?? true;
    }
  }

  /** An exception from the document becomes the file's only diagnostic. */
  private guarded<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      this.context.client.logFault(thrown);
      this.file.setAside(thrown);
      return undefined;
    }
  }
}
