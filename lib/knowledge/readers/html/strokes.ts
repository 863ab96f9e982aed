import type { Element } from 'domhandler';
import type { Verdict } from '../ticks.ts';
import { elementsIn, named } from './dom.ts';

type Point = [x: number, y: number];

/** Tells an icon that has no name by its shape, when it is drawn in straight strokes. A ring around it is ignored. */
export function verdictOfShape(svg: Element): Verdict | undefined {
  const strokes = elementsIn(svg, named('path', 'polyline', 'line')).flatMap(({ name, attribs }) => {
    const { d = '', points, x1, y1, x2, y2 } = attribs;
    return strokesOf(name === 'path' ? d : `M${points ?? [x1, y1, x2, y2].join(' ')}`);
  });
  const [first, second] = strokes;
  if (strokes.length === 1 && first!.length === 3) {
    const [left, low, right] = first!.toSorted((a, b) => a[0] - b[0]) as [Point, Point, Point];
    // A chevron has arms of one length.
    if (low === first![1] && low[1] > left[1] && low[1] - right[1] > 1.4 * (low[1] - left[1])) return 'Yes';
  }
  if (strokes.length !== 2 || first!.length !== 2 || second!.length !== 2) return undefined;
  const [a, b] = strokes.map(([from, to]) => ({
    slope: (to![1] - from![1]) / (to![0] - from![0]),
    x: (from![0] + to![0]) / 2,
    y: (from![1] + to![1]) / 2,
  }));
  return Math.abs(a!.slope * b!.slope + 1) < 0.3 && Math.hypot(a!.x - b!.x, a!.y - b!.y) < 1 ? 'No' : undefined;
}

/** The straight strokes that a path starts with. */
function strokesOf(path: string): Point[][] {
  const strokes: Point[][] = [];
  let at: Point = [0, 0];
  for (const [, command = '', values = ''] of path.slice(0, 500).matchAll(/([a-z])([^a-z]*)/gi)) {
    if (!/[ml]/i.test(command)) return strokes.slice(0, -1);
    const numbers = (values.match(/-?(?:\d+\.?\d*|\.\d+)/g) ?? []).map(Number);
    if (/m/i.test(command)) strokes.push([]);
    for (let index = 0; index + 1 < numbers.length; index += 2) {
      const [x, y] = /[ml]/.test(command) ? at : [0, 0];
      at = [x + numbers[index]!, y + numbers[index + 1]!];
      strokes.at(-1)?.push(at);
    }
  }
  return strokes;
}
