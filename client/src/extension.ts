import { commands, window, type ExtensionContext } from 'vscode';
import { showCertificate } from './commands/certificate';
import { Derivations } from './commands/derivation';
import { showEvaluation } from './commands/evaluation';
import { openExample } from './commands/example';
import { explainEffect } from './commands/explain-effect';
import { fixAll } from './commands/fix-all';
import { generate } from './commands/generate';
import { proveHere } from './commands/prove';
import { runProgram } from './commands/run';
import { runTests } from './commands/test';
import { openTutorial } from './commands/tutorial';
import { registerDebugging } from './debugging';
import { explained } from './editors';
import type { Platform } from './platform';
import { Runner } from './runner';
import { Server } from './server';
import { AssertionTests } from './testing';
import { serveProofs } from './theorems';
import { Panel } from './views/panel';

let running: Server | undefined;

export async function activateOn(context: ExtensionContext, platform: Platform): Promise<void> {
  const server = (running = new Server(platform));
  const runner = new Runner(platform);
  const output = window.createOutputChannel('Gimel Run');
  const derivations = new Derivations(server, context.extensionUri);
  const evaluationPanel = new Panel(context.extensionUri, 'gimel.evaluation', 'beside');
  const certificatePanel = new Panel(context.extensionUri, 'gimel.certificate', 'beside');

  const handlers: Record<string, (target?: unknown) => unknown> = {
    'gimel.run': (target) => runProgram(runner, output, target),
    'gimel.stop': () => runner.stop(),
    'gimel.showEvaluation': (target) => showEvaluation(runner, evaluationPanel, target),
    'gimel.showDerivation': () => derivations.show(),
    'gimel.explainEffect': () => explainEffect(server),
    'gimel.showCertificate': (range) => showCertificate(server, certificatePanel, platform, range),
    'gimel.prove': () => proveHere(server, platform),
    'gimel.fixAll': () => fixAll(server),
    'gimel.generate': (target) => generate(server, target, 'typescript'),
    'gimel.generateLatex': (target) => generate(server, target, 'latex'),
    'gimel.test': (target) => runTests(server, target),
    'gimel.openExample': () => openExample(context.extensionUri),
    'gimel.openTutorial': () => openTutorial(context.extensionUri),
    'gimel.restartServer': () => server.restart(),
  };
  context.subscriptions.push(
    registerDebugging(platform),
    serveProofs(context.extensionUri),
    runner,
    output,
    derivations,
    evaluationPanel,
    certificatePanel,
  );
  for (const [name, handler] of Object.entries(handlers)) {
    context.subscriptions.push(commands.registerCommand(name, (target) => explained(() => handler(target))));
  }
  await server.client.start();
  context.subscriptions.push(new AssertionTests(server));
}

export function deactivate(): Promise<void> | undefined {
  return running?.client.dispose();
}
