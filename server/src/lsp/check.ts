import type * as lsp from 'vscode-languageserver';
import type { Settings } from '../language-api/results';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { finish, mapping, type Work } from '../trusted/work';
import type { Client } from './client';
import { toDiagnostic } from './convert';
import type { Host } from './host';
import type { OpenFile } from './open-file';
import { Progress } from './progress';
import { SLICE_MS } from './slices';
import { baseNameOf } from './uris';

/** A request finishes the check itself if that takes no longer, so that later edits do not overtake it. */
const HURRY_MS = 40;
/** Work that can wait starts once typing has paused for this long, and comes in shorter slices. */
const IDLE_AFTER_MS = 100;
const IDLE_SLICE_MS = 1;

export interface CheckContext {
  readonly host: Host;
  readonly client: Client;
  readonly settings: Settings;
  isCopy(uri: string): boolean;
}

interface Report {
  readonly found: readonly Diagnostic[];
  readonly converted: lsp.Diagnostic[];
}

/** The check of one version of a file: links it, analyzes it in slices of time, and publishes. */
export class Check {
  /** Resolves when the check has ended or has been abandoned. */
  readonly ended: Promise<void>;
  /** What it published. */
  diagnostics: readonly Diagnostic[] = [];
  private state: 'linking' | 'analyzing' | 'published' | 'abandoned' = 'linking';
  private steps?: Iterator<number | void, Report>;
  private testFindings: readonly Diagnostic[] = [];
  private isCurrent = true;
  private wasHurried = false;
  private idleTimer?: ReturnType<typeof setTimeout>;
  private readonly progress: Progress;

  constructor(
    private readonly context: CheckContext,
    private readonly file: OpenFile,
    private readonly onPublished?: () => void,
  ) {
    this.progress = new Progress(context.client, () => `Checking ${baseNameOf(file.uri)}`);
    this.ended = this.run().catch((thrown: unknown) => {
      context.client.logFault(thrown);
      this.abandon();
    });
  }

  get isPublished(): boolean {
    return this.state === 'published';
  }

  get isUnderWay(): boolean {
    return this.state === 'linking' || this.state === 'analyzing';
  }

  abandon(): void {
    this.isCurrent = false;
    clearTimeout(this.idleTimer);
    if (this.state === 'published') return;
    this.state = 'abandoned';
    this.progress.end();
    this.guarded(() => this.steps?.return?.());
  }

  /** Only once, or each of many requests would keep the next message waiting. */
  hurry(): void {
    if (this.wasHurried || this.state !== 'analyzing') return;
    this.wasHurried = true;
    this.advance(HURRY_MS);
  }

  /** They stay for as long as this check does: until the file, or one that it reads, changes. */
  showTestFindings(findings: readonly Diagnostic[]): void {
    this.testFindings = findings;
    if (this.isPublished) this.send(finish(this.reporting(this.currentDiagnostics())));
  }

  /** Works for about `budgetMs`, and publishes if that was enough. */
  private advance(budgetMs: number): void {
    if (this.state !== 'analyzing') return;
    const deadline = performance.now() + budgetMs;
    const outcome = this.guarded(() => {
      for (this.steps ??= this.checking(); ;) {
        const step = this.steps.next();
        if (step.done) return step.value;
        if (performance.now() < deadline) continue;
        this.progress.report(step.value ?? 1);
        return 'paused';
      }
    });
    if (outcome !== 'paused') this.publish(outcome ?? finish(this.reporting(this.currentDiagnostics())));
  }

  /** Yields the fraction that is analyzed, and then nothing. */
  private *checking(): Generator<number | void, Report> {
    yield* this.file.document.analyze();
    return yield* this.reporting(this.currentDiagnostics());
  }

  private async run(): Promise<void> {
    const { file } = this;
    const wanted = (): readonly string[] => this.guarded(() => file.document.linkedPaths?.()) ?? [];
    const read = new Set<string>();
    // A file that is supplied may name further ones.
    for (let paths; (paths = wanted().filter((path) => !read.has(path))).length > 0;) {
      const linked = await file.links.read(paths);
      if (this.state === 'abandoned') return;
      this.guarded(() => file.links.supply(file.document, linked));
      for (const path of paths) read.add(path);
    }
    file.links.keepOnly(wanted());
    this.state = 'analyzing';
    while (this.state === 'analyzing') {
      await this.context.host.pause();
      this.advance(SLICE_MS);
    }
  }

  private currentDiagnostics(): Diagnostic[] {
    const { file, context } = this;
    // Nobody can mend the problems of a copy, and they would be listed beside those of the file.
    if (context.isCopy(file.uri)) return [];
    const ask = (): Diagnostic[] => file.document.diagnostics(context.settings);
    // If the document throws, the one that takes its place reports that.
    return [...(this.guarded(ask) ?? ask()), ...this.testFindings];
  }

  private *reporting(found: readonly Diagnostic[]): Work<Report> {
    const { buffer, locate } = this.file;
    const support = this.context.client.capabilities.textDocument?.publishDiagnostics ?? {};
    return { found, converted: yield* mapping(found, (one) => toDiagnostic(buffer, one, locate, support)) };
  }

  private send({ found, converted: diagnostics }: Report): void {
    const { uri, version } = this.file;
    const { client } = this.context;
    this.diagnostics = found;
    client.inBackground(() => client.connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  private publish(report: Report): void {
    const { client } = this.context;
    this.send(report);
    this.state = 'published';
    this.progress.end();
    this.onPublished?.();
    this.idleTimer = setTimeout(() => client.inBackground(() => this.prepare()), IDLE_AFTER_MS);
  }

  /** Gives idle time to the document, in slices short enough that no request notices. It may find more to report. */
  private async prepare(): Promise<void> {
    const steps = this.file.document.prepare?.()[Symbol.iterator]();
    if (!steps) return;
    for (let isDone = false; !isDone;) {
      await this.context.host.pause();
      if (!this.isCurrent) return;
      const deadline = performance.now() + IDLE_SLICE_MS;
      while (!isDone && performance.now() < deadline) isDone = steps.next().done ?? false;
    }
    const found = this.currentDiagnostics();
    if (JSON.stringify(found) !== JSON.stringify(this.diagnostics)) this.send(finish(this.reporting(found)));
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
