// Compiles a program, to run it in this process.
import type { Run } from '../language-api/run';
import type { Engine } from '../run/engine';
import { locate } from '../run/place';
import { topLevel } from '../run/top-level';
import type { Place } from '../trusted/machine/code';
import type { LinkedProgram } from '../trusted/modules/link';
import type { Work } from '../trusted/work';
import { printProgram, RUNTIME } from './emit/program';
import type * as runtime from './runtime';
import type { Limits, Start } from './runtime/execution';
import RUNTIME_TEXT from './runtime/index.embed';
import { Translation } from './translate/program';

export interface Script {
  /** The body of a function of the runtime, which gives the code that starts a run. */
  readonly text: string;
  readonly sites: readonly Place[];
}

export function* compile(program: LinkedProgram): Work<Script> {
  const translation = new Translation();
  yield* translation.add([...program.declarations, program.entry], program.entry);
  const start = translation.startOf(program);
  const printed = yield* printProgram([start]);
  const lines = [...printed.lines.map(({ text }) => text), '', `return ${printed.textOf(start.name)};`];
  return { text: lines.join('\n'), sites: translation.context.sites };
}

/** Each has a runtime of its own, so that it keeps nothing alive once it is dropped. */
export function engineOf({ text }: Script, limits?: Limits): Engine<number> {
  const own = new Function(RUNTIME_TEXT)() as typeof runtime;
  return own.engineFor(new Function(RUNTIME, `'use strict';\n${text}`)(own) as Start, limits);
}

export const runScript = (script: Script, limits?: Limits): Run =>
  topLevel(engineOf(script, limits), (site) => locate(script.sites[site]));
