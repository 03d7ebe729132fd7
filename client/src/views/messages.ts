// What the extension and its webviews say to each other.
import type { Range } from 'vscode-languageclient';
import type { DerivationNode, RunEnd, RunEntry } from '../../../server/src/lsp/extensions';

export interface DerivationView {
  readonly kind: 'derivation';
  readonly root: DerivationNode;
  readonly isFollowing: boolean;
  /** It is of the same term after an edit, and keeps its folds. */
  readonly isUpdate: boolean;
}

/** Whether it is written after `Γ ⊢`. */
export const hasContext = (judgement: DerivationNode['judgement']): boolean =>
  !['subtyping', 'row', 'grade'].includes(judgement);

export interface EvaluationView {
  readonly kind: 'evaluation';
  readonly entries: readonly Exclude<RunEntry, { kind: 'trace-limit' }>[];
  readonly end: RunEnd | { readonly status: 'limit'; readonly stepLimit: number };
}

export interface CertificateView {
  readonly kind: 'certificate';
  readonly html: string;
}

export type View = DerivationView | EvaluationView | CertificateView;

/** `outdated`: the file has changed since the view was made. */
export type ToWebview = View | { readonly kind: 'outdated' };

export type FromWebview =
  | { readonly kind: 'ready' }
  | { readonly kind: 'reveal'; readonly range: Range }
  | { readonly kind: 'follow'; readonly isOn: boolean }
  | { readonly kind: 'copy-latex'; readonly root: DerivationNode }
  | { readonly kind: 'prove' }
  | { readonly kind: 'open-link'; readonly link: string };
