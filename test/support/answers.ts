import assert from 'node:assert/strict';
import { isRefusal } from '../../server/src/language-api/results';
import { LIBRARY, libraryPathOf } from '../../server/src/project/library';

/** On damaged text a feature may have nothing to say. This notices one that never says anything. */
export class Answers {
  private readonly isAnswered = new Map<string, boolean>();

  /** Throws if the document lacks the method. */
  ask(document: object, request: string, ...parameters: unknown[]): any {
    const answer = document[request](...parameters);
    const isEmpty = answer === undefined || answer === null || answer.length === 0 || isRefusal(answer);
    this.isAnswered.set(request, !isEmpty || !!this.isAnswered.get(request));
    return answer;
  }

  assertEachWasAnswered() {
    assert.ok(this.isAnswered.size > 0, 'nothing was asked');
    const silent = [...this.isAnswered].flatMap(([request, isAnswered]) => (isAnswered ? [] : [request]));
    assert.deepEqual(silent, [], `never answered: ${silent.join(', ')}`);
  }
}

/** A document with no place can lead only into the library. */
export const libraryTextAt = (uri: string) => LIBRARY.get(libraryPathOf(uri)!)!.source.text;
