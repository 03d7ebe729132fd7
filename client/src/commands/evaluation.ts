import { workspace } from 'vscode';
import { nameOf, targetDocument } from '../editors';
import type { Runner } from '../runner';
import type { EvaluationView } from '../views/messages';
import type { Panel } from '../views/panel';

const MOST_STEPS = 20_000;

export async function showEvaluation(runner: Runner, panel: Panel, target: unknown): Promise<void> {
  const document = await targetDocument(target);
  const { version } = document;
  const wanted = workspace.getConfiguration('gimel').get('evaluation.stepLimit', 1000);
  const stepLimit = Math.min(Math.max(Math.floor(wanted) || 1, 1), MOST_STEPS);
  const entries: EvaluationView['entries'][number][] = [];
  let isAtLimit = false;
  const end = await runner.run(document, {
    traceLimit: stepLimit,
    onEntries(arrived) {
      for (const entry of arrived) {
        if (entry.kind === 'trace-limit') isAtLimit = true;
        else if (!isAtLimit) entries.push(entry);
      }
      if (isAtLimit) runner.stop();
      return Promise.resolve();
    },
  });
  if (end.status === 'replaced') return;
  const view: EvaluationView = {
    kind: 'evaluation',
    entries,
    end: isAtLimit ? { status: 'limit', stepLimit } : end,
  };
  await panel.show(`Evaluation of ${nameOf(document)}`, view, { document, version });
}
