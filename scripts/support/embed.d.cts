export function embed(path: string): { text: string; inputs: string[] };
