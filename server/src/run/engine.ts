// What the top level needs of a way to run programs. The machine is one, and compiled code the other.

/** How much of its argument the message about an unhandled operation shows. */
export const UNHANDLED_WIDTH = 60;

/** Why an engine has stopped. After `read` and `readLine` it needs its answer. */
export type Stop<Site> = Readonly<
  | { kind: 'result'; shown: string }
  | { kind: 'print'; line: string }
  | { kind: 'read'; site: Site }
  | { kind: 'readLine' }
  | { kind: 'unhandled'; operation: string; argument: string; site: Site }
  | { kind: 'hole'; site: Site }
  | { kind: 'fault'; message: string }
  | { kind: 'finished' }
>;

export interface Engine<Site> {
  /** Runs for a few milliseconds at most. */
  advance(): Stop<Site> | undefined;
  answerNumber(number: bigint): void;
  answerLine(line: string | undefined): void;
  /** Whether it holds more frames, results and untried branches than that. */
  isDeeperThan(limit: number): boolean;
}
