import { DEFAULT_SETTINGS, type Settings } from '../language-api/results';

const SEVERITIES = ['warning', 'information', 'hint', 'off'] as const;

export const fieldOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;

/** Reads the `gimel` section of an editor's settings. What is missing or ill-formed keeps its default. */
export function readSettings(section: unknown): Settings {
  const severity = fieldOf(fieldOf(section, 'optimizations'), 'severity');
  const inlay = (name: string, otherwise: boolean): boolean => {
    const value = fieldOf(fieldOf(section, 'inlayHints'), name);
    return typeof value === 'boolean' ? value : otherwise;
  };
  return {
    optimizationSeverity:
      SEVERITIES.find((name) => name === severity) ?? DEFAULT_SETTINGS.optimizationSeverity,
    inlayTypes: inlay('types', DEFAULT_SETTINGS.inlayTypes),
    inlayRows: inlay('rows', DEFAULT_SETTINGS.inlayRows),
    inlayGrades: inlay('grades', DEFAULT_SETTINGS.inlayGrades),
  };
}
