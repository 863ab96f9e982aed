import { expect, test } from 'vitest';
import { claimedValues, supportedValues } from './values.ts';

const isSupported = (claim, evidence) => claimedValues(claim).every((value) => supportedValues(evidence).has(value));

test.each([
  ['You have sixty days.', 'a 60-day window'],
  ['It takes five to seven working days.', 'takes 5-7 business days'],
  ['Allow 5–7 days.', 'takes 5-7 business days'],
  ['It is 1299 dollars.', 'Price: $1,299.00'],
  ['That is **€15.50**.', 'Der Preis: 15,50 €'],
  ['Cover lasts 12 months.', 'a 1-year warranty'],
  ['Wait two weeks.', 'after 14 days'],
  ['Order by 14:00.', 'before 2 PM EST'],
  ['Order by 2:00 p.m.', 'before 2 PM EST'],
  ['It ends on 5 January 2027.', 'until 2027-01-05'],
  ['It ends on Jan 5th.', 'until January 5, 2027'],
  ['See [the form](https://www.shop.example/returns/).', 'at shop.example/returns with'],
  ['Write to Help@Shop.example.', 'Email help@shop.example'],
  ['Call (800) 555-0142.', 'Call 1-800-555-0142, Monday'],
  ['Save ten percent.', '10% off'],
  ['Add 3GB for £4.50 or 10GB for £9.', '3GB is £4.50. 10GB is £9.'],
  ['We are open on Saturday.', 'open at weekends'],
  ['It takes two months.', 'two consecutive months'],
  ['See [plans](../plans.md).', 'the [plans page](../plans.md)'],
  ['One option is code E217.', 'E-217'],
])('"%s" is supported by "%s"', (claim, evidence) => {
  expect(claimedValues(claim)).not.toEqual([]);
  expect(isSupported(claim, evidence)).toBe(true);
});

test.each([
  ['You have ninety days.', 'within 60 days'],
  ['You have 6 days.', 'within 60 days'],
  ['It costs $60.', 'within 60 days'],
  ['You have 30 months.', 'within 30 days'],
  ['It takes 5-9 business days.', 'takes 5-7 business days'],
  ['It costs $12.', 'costs $12.99'],
  ['It costs £12.99.', 'costs $12.99'],
  ['Order by 2 AM.', 'before 2 PM'],
  ['It ends on May 1.', 'until January 5'],
  ['We open on Sunday.', 'Monday to Friday'],
  ['Go to shop.example/refunds.', 'at shop.example/returns'],
  ['Go to https://shop.example.evil.test/returns.', 'at shop.example/returns'],
  ['Write to refunds@shop.example.', 'Email help@shop.example'],
  ['Call 1-800-555-0177.', 'Call 1-800-555-0142'],
])('"%s" is not supported by "%s"', (claim, evidence) => {
  expect(isSupported(claim, evidence)).toBe(false);
});
