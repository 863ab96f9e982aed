/** "1 passage", "1,200 passages". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const VISIBILITIES = { public: 'Customers and staff', internal: 'Staff only' };

export const times = (count: number): string => (count === 1 ? 'once' : counted(count, 'time'));

export const timesCited = (count: number): string => (count > 0 ? `cited ${times(count)}` : 'not cited yet');
