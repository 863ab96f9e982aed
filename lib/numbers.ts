export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[], whenEmpty = 0): number =>
  values.length > 0 ? sum(values) / values.length : whenEmpty;
