/** So that text inside the prompt's tags cannot close them. */
export const defused = (text: string): string =>
  text.replace(/<(?=\/?(?:passages?|conversation|question|draft)\b)/gi, '‹');
