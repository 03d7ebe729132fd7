// The script of every webview.
import type { ToWebview } from '../views/messages';
import { showCertificate } from './certificate';
import { showDerivation } from './derivation';
import { element } from './dom';
import { showEvaluation } from './evaluation';
import { tellExtension } from './host';

const page = document.body;
const outdated = element('p', 'banner', 'The file has changed since this was drawn.');

window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  page.classList.toggle('outdated', data.kind === 'outdated');
  if (data.kind === 'derivation') showDerivation(data, page);
  else if (data.kind === 'evaluation') showEvaluation(data, page);
  else if (data.kind === 'certificate') showCertificate(data, page);
  else page.querySelector('main')?.before(outdated);
});
tellExtension({ kind: 'ready' });
