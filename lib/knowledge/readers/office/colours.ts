export const WHITE = 'FFFFFF';
/** Out of 255, in each of red, green and blue. */
const LEAST_VISIBLE_DIFFERENCE = 16;

function channelsOf(colour: string | undefined): number[] | undefined {
  const digits = /^#?(?:[\da-f]{2})?([\da-f]{6})$/i.exec(colour ?? '')?.[1];
  return digits ? [...Buffer.from(digits, 'hex')] : undefined;
}

/** Whether text is lost in what lies behind it. Anything but two known colours in hexadecimal counts as visible. */
export function blendsIn(colour: string | undefined, backdrop: string | undefined): boolean {
  const ink = channelsOf(colour);
  const paper = ink && channelsOf(backdrop);
  return Boolean(paper && ink.every((value, index) => Math.abs(value - paper[index]!) < LEAST_VISIBLE_DIFFERENCE));
}

/** Stands for a picture, a pattern or anything else that is not one known colour. */
export const UNKNOWN = 'unknown';
