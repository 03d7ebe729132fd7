import { bare } from '../translation/coq-syntax';

/** Each step holds the whole program, so what it shares with the others is defined once. */
export class SharedDefinitions {
  readonly definitions: string[] = [];
  private readonly names = new Map<string, string>();

  nameFor(type: 'type' | 'term' | 'step', text: string): string {
    let name = this.names.get(text);
    if (name === undefined) {
      this.names.set(text, (name = `${type}${this.names.size + 1}`));
      this.definitions.push(`Definition ${name} : ${type} := ${bare(text).replace(/\n */g, ' ')}.`);
    }
    return name;
  }
}
