/** The labels that no handler takes, in the order in which rows print them. */
export const BUILT_IN_LABELS = ['fail', 'choose', 'div', 'alloc', 'read', 'write'] as const;

export type BuiltInLabel = (typeof BUILT_IN_LABELS)[number];

/** An operation's name, or a built-in label. */
export type Label = string;

export const isBuiltIn = (label: Label): label is BuiltInLabel =>
  (BUILT_IN_LABELS as readonly string[]).includes(label);
