import type { Terminal } from './terminal';

export const SUCCESS = 0;
/** Errors in the program, a run that did not end well, or a refused certificate. */
export const REJECTED = 1;
/** A wrong call, or a file that cannot be read or written. */
export const UNUSABLE = 2;
export type Status = typeof SUCCESS | typeof REJECTED | typeof UNUSABLE;

export interface Option {
  readonly help: string;
  /** What the help calls its value. Without one it is a flag. */
  readonly value?: string;
  readonly short?: string;
  /** Accepted, but not listed. */
  readonly isHidden?: boolean;
}

export interface Call {
  /** As many as `Command.operands` asks for. */
  readonly operands: readonly string[];
  /** The first of them. */
  readonly operand: string;
  readonly terminal: Terminal;
  has(option: string): boolean;
  valueOf(option: string): string | undefined;
}

export interface Command {
  readonly name: string;
  /** What follows the name in the help. */
  readonly usage: string;
  readonly summary: string;
  readonly operands: 'none' | 'one' | 'some';
  readonly options: Readonly<Record<string, Option>>;
  run(call: Call): Status | Promise<Status>;
}

/** Ends a command with `gimel: message` on standard error. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: Status = UNUSABLE,
  ) {
    super(message);
  }

  render(_hasColours: boolean): string {
    return `gimel: ${this.message}\n`;
  }

  report(terminal: Terminal): Status {
    terminal.write('err', this.render(terminal.hasColours('err')));
    return this.status;
  }
}

export const worstOf = (a: Status, b: Status): Status => (a > b ? a : b);
