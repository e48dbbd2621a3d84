import { TrifoldError } from '../../../common/errors.js';
import { parseCalls, type Functions } from '../../../common/parsing/calls.js';
import { Action } from './action.js';

export type Vocabulary = Record<string, (...args: never[]) => Action>;

const methodsOf = (action: Action): Functions => ({
  ease: action.ease.bind(action),
  reverse: action.reverse.bind(action),
});

/** Reads an action written as in JavaScript: calls of the `vocabulary`'s functions, `.ease()` and `.reverse()`. */
export function parseAction(source: string, vocabulary: Vocabulary): Action {
  const [action] = parseCalls(source, { name: 'action', functions: vocabulary, methodsOf });
  if (action instanceof Action) return action;
  throw new TrifoldError(
    'bad-value',
    'action has a mistake at character 1: expected an action, such as moveBy(1, 10, 0).',
  );
}
