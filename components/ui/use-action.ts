import { useRef, useState } from 'react';
import { reasonOf } from '../request.ts';

export interface Action<Input extends unknown[]> {
  /** Resolves to whether it worked. A second call while one is under way is dropped. */
  run(...input: Input): Promise<boolean>;
  pending: boolean;
  error?: string;
}

/** Tracks work that a button or a form starts. */
export function useAction<Input extends unknown[]>(work: (...input: Input) => Promise<unknown>): Action<Input> {
  const [state, setState] = useState<{ pending: boolean; error?: string }>({ pending: false });
  const busy = useRef(false);
  async function run(...input: Input): Promise<boolean> {
    if (busy.current) return false;
    busy.current = true;
    setState({ pending: true });
    const error = await work(...input).then(() => undefined, reasonOf);
    busy.current = false;
    setState({ pending: false, error });
    return error === undefined;
  }
  return { run, ...state };
}
