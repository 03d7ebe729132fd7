export function recipe(path: string): { text: string; inputs: string[] };
