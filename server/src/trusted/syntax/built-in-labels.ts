/** The labels that no handler takes, in the order in which rows print them. */
export const BUILT_IN_LABELS = ['fail', 'choose', 'div', 'alloc', 'read', 'write'] as const;

export type BuiltInLabel = (typeof BUILT_IN_LABELS)[number];

export const isBuiltInName = (name: string): name is BuiltInLabel =>
  (BUILT_IN_LABELS as readonly string[]).includes(name);
