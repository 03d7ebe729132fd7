// Has Coq prove the edits that the optimizer makes to programs, many in one run of it.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { certificateOf, confirmedSteps, openCertificate, record } from '../../server/src/optimizer/certificate';
import { confirming, type Confirmed } from '../../server/src/optimizer/confirm';
import { shrink } from '../../server/src/optimizer/fix-all';
import { globalsOf } from '../../server/src/optimizer/globals';
import type { Program } from '../../server/src/project/program';
import { describeOutside, objectionIn } from '../../server/src/prover/messages';
import { proofFileOf, THEOREM, type ProofFile } from '../../server/src/prover/proof-file';
import { OutsideModel } from '../../server/src/prover/translation/outside-model';
import { isProposal, RESHAPING, search } from '../../server/src/rewriters/catalogue';
import { finish } from '../../server/src/trusted/work';

export interface Edits {
  readonly name: string;
  readonly before: Program;
  readonly steps: readonly Confirmed[];
}

export interface Verdict {
  readonly edits: Edits;
  readonly outcome: 'proved' | 'outside the model' | 'not proved';
  readonly reason?: string;
  readonly file?: ProofFile;
}

/** All that `gimel optimize` does, as `gimel prove` reads it from the certificate. */
export function optimized(name: string, program: Program): Edits[] {
  const shrunk = [...shrink(program)];
  const result = shrunk.at(-1)?.step.result;
  if (!result) return [];
  const recorded = shrunk.map(({ before, step }) => record(before, step));
  const opened = openCertificate(JSON.parse(JSON.stringify(certificateOf(program, result, recorded))));
  return [{ name, before: opened.before, steps: confirmedSteps(opened) }];
}

/** Each quick fix and refactoring on its own. */
export function offered(name: string, before: Program): Edits[] {
  return before.units.flatMap(({ declaration, proposals }, index) => {
    const refactorings = declaration ? search(declaration, RESHAPING, globalsOf(before, index), () => true) : [];
    return [...proposals, ...refactorings.filter(isProposal)].flatMap((found) => {
      const step = finish(confirming(before, index, found));
      const offset = step && before.startOf(index) + step.site.start;
      return step ? [{ name: `${name}, ${step.law} at ${offset}`, before, steps: [step] }] : [];
    });
  });
}

/** For each file, what Coq has against it, if anything. One process takes all, since its start costs the most. */
export function objectionsTo(files: readonly ProofFile[], library: string): (string | undefined)[] {
  const folder = mkdtempSync(join(tmpdir(), 'gimel-edits-'));
  try {
    const commands = files.map(({ text }, place) => {
      writeFileSync(join(folder, `Edit${place}.v`), text);
      return `Module M${place}. Timeout 120 Load "./Edit${place}.v". End M${place}.
Goal True. try (pose proof M${place}.${THEOREM}; idtac "<proved>"). Abort. Goal True. idtac "<end>". Abort.`;
    });
    const log = openSync(join(folder, 'log'), 'w');
    const input = `From Gimel Require Edits.\n${commands.join('\n')}\n`;
    spawnSync('coqtop', ['-q', '-R', library, 'Gimel'], { cwd: folder, input, stdio: ['pipe', log, log] });
    closeSync(log);
    const answers = readFileSync(join(folder, 'log'), 'utf8').split(/^(?:\w+ < )*<end>$/m);
    return files.map((file, place) => {
      const answer = answers[place] ?? 'Coq has stopped.';
      return /^(\w+ < )*<proved>$/m.test(answer) ? undefined : objectionIn(answer, file);
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function verdictsOn(all: readonly Edits[], library: string): Verdict[] {
  const written = all.map((edits): Verdict => {
    try {
      return { edits, outcome: 'not proved', file: proofFileOf(edits.before, edits.steps) };
    } catch (thrown) {
      return thrown instanceof OutsideModel
        ? { edits, outcome: 'outside the model', reason: describeOutside(thrown, edits.before) }
        : { edits, outcome: 'not proved', reason: (thrown as Error).stack };
    }
  });
  const files = written.flatMap(({ file }) => file ?? []);
  const objections = objectionsTo(files, library);
  return written.map((verdict) => {
    if (!verdict.file) return verdict;
    const reason = objections[files.indexOf(verdict.file)];
    return { ...verdict, outcome: reason === undefined ? 'proved' : 'not proved', reason };
  });
}
