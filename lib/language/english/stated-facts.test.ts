import { expect, test } from 'vitest';
import { statedFacts } from './stated-facts.ts';

test.each([
  ['I own the X200', ['I own the X200.']],
  ['Hi! I’m on the Pro plan, how do I add a seat?', ["I'm on the Pro plan."]],
  ['We live in Canada and we use an Android tablet.', ['We live in Canada.', 'we use an Android tablet.']],
  ['My laptop is a ThinkPad T14. Will it fit?', ['My laptop is a ThinkPad T14.']],
  ['Do I own the X200?', []],
  ['If I own the X200, is it covered?', []],
  ['I have a question about returns.', []],
  ["I don't own the X200.", []],
  ['I use [card number] to pay.', []],
])('%s', (message, facts) => expect(statedFacts(message)).toEqual(facts));
