import { readFileSync } from 'node:fs';

/** Megabytes in a process and all beneath it. Proportional set sizes, so that pages which they share count once. */
export function megabytesOf(pid: number): number[] {
  const read = (name: string): string => readFileSync(`/proc/${pid}/${name}`, 'utf8');
  const children = read(`task/${pid}/children`).match(/\d+/g) ?? [];
  return [
    Number(/^Pss: +(\d+)/m.exec(read('smaps_rollup'))![1]) * 0.001024,
    ...children.map(Number).flatMap(megabytesOf),
  ];
}
