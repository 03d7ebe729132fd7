import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Client } from './client';

const SHOWN_AFTER_MS = 300;

/** A progress bar that appears only if the work turns out to be long. */
export class Progress {
  private readonly startedAt = performance.now();
  private state: 'hidden' | 'requested' | 'ended' = 'hidden';
  private reporter?: WorkDoneProgressServerReporter;
  private percentage = 0;

  constructor(
    private readonly client: Client,
    private readonly title: () => string,
  ) {}

  report(fraction: number): void {
    const percentage = Math.min(100, Math.floor(fraction * 100));
    if (percentage > this.percentage) {
      this.percentage = percentage;
      this.reporter?.report(percentage);
    }
    if (this.state === 'hidden' && performance.now() - this.startedAt > SHOWN_AFTER_MS) {
      this.state = 'requested';
      this.client.inBackground(() => this.show());
    }
  }

  end(): void {
    this.state = 'ended';
    this.reporter?.done();
    this.reporter = undefined;
  }

  private async show(): Promise<void> {
    this.reporter = await this.client.connection.window.createWorkDoneProgress();
    this.reporter.begin(this.title(), this.percentage);
    if (this.state === 'ended') this.end();
  }
}
