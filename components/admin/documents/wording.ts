/** "1 passage", "1,200 passages". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const VISIBILITIES = { public: 'Customers and staff', internal: 'Staff only' };
