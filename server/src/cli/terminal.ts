import { readSync, writeSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { isatty, WriteStream } from 'node:tty';
import { codeOf, describeFailure } from './system-errors';

export type Channel = 'out' | 'err';

/** The standard streams of a command. */
export interface Terminal {
  write(channel: Channel, text: string): void;
  /** Sends what has been written so far. */
  flush(): void;
  /** Waits for a line, which it gives without its end. */
  readLine(): string | undefined;
  hasColours(channel: Channel): boolean;
  /** Nobody reads the standard output any more. */
  readonly isClosed: boolean;
}

const DESCRIPTORS = { out: 1, err: 2 } as const;
const BUFFER_SIZE = 1 << 16;
const RETRY_MS = 2;

/** Reads and writes block, so a slow reader slows the program instead of filling the memory. */
export class StandardTerminal implements Terminal {
  /** Output was lost, and not because its reader had seen enough. */
  hasFailed = false;
  private readonly closed = new Set<Channel>();
  private readonly screens: Partial<Record<Channel, WriteStream>> = {};
  private channel: Channel = 'out';
  private unsent = '';
  private unread = '';
  private hasInputEnded = false;
  private readonly decoder = new StringDecoder('utf8');

  get isClosed(): boolean {
    return this.closed.has('out');
  }

  write(channel: Channel, text: string): void {
    if (channel !== this.channel) this.flush();
    this.channel = channel;
    this.unsent += text;
    if (this.unsent.length >= BUFFER_SIZE) this.flush();
  }

  flush(): void {
    const { channel, unsent } = this;
    this.unsent = '';
    if (unsent === '' || this.closed.has(channel)) return;
    try {
      this.send(channel, unsent);
    } catch (thrown) {
      this.closed.add(channel);
      if (channel === 'err' || ['EPIPE', 'ECONNRESET', 'EOF'].includes(codeOf(thrown))) return;
      this.hasFailed = true;
      this.write('err', `gimel: cannot write the output: ${describeFailure(thrown)}\n`);
      this.flush();
    }
  }

  readLine(): string | undefined {
    while (!this.unread.includes('\n') && !this.hasInputEnded) {
      this.flush();
      this.readMore();
    }
    if (this.unread === '') return undefined;
    const end = this.unread.indexOf('\n') + 1 || this.unread.length;
    const line = this.unread.slice(0, end);
    this.unread = this.unread.slice(end);
    return line.replace(/^\ufeff|\r?\n$/g, '');
  }

  hasColours(channel: Channel): boolean {
    return this.screenOf(channel)?.hasColors() ?? false;
  }

  /** A Windows console takes Unicode only through such a stream. */
  private screenOf(channel: Channel): WriteStream | undefined {
    if (!isatty(DESCRIPTORS[channel])) return undefined;
    return (this.screens[channel] ??= new WriteStream(DESCRIPTORS[channel]));
  }

  private send(channel: Channel, text: string): void {
    const screen = process.platform === 'win32' ? this.screenOf(channel) : undefined;
    if (screen) return void screen.write(text);
    const bytes = Buffer.from(text);
    for (let sent = 0; sent < bytes.length;)
      sent += whenReady(() => writeSync(DESCRIPTORS[channel], bytes, sent));
  }

  private readMore(): void {
    const bytes = Buffer.allocUnsafe(BUFFER_SIZE);
    let count = 0;
    try {
      count = whenReady(() => readSync(0, bytes));
    } catch {
      // An input that cannot be read has ended.
    }
    this.hasInputEnded = count === 0;
    this.unread += this.decoder.write(bytes.subarray(0, count));
  }
}

/** A descriptor that another process shares may have been made non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if (codeOf(thrown) !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
