/** Notices when `SIMILARITY_THRESHOLD` turns away nearly every question. */
export interface FloorWatch {
  observe(floor: number, bestCosine: number): void;
  warning(): string | undefined;
}

const WINDOW = 20;
const MIN_QUESTIONS = 5;
const BLOCKED_SHARE = 0.8;

export function createFloorWatch(warn: (warning: string) => void): FloorWatch {
  let recent: number[] = [];
  let warning: string | undefined;
  return {
    observe(floor, bestCosine) {
      recent = [...recent.slice(1 - WINDOW), bestCosine];
      const blocked = recent.filter((cosine) => cosine < floor).length;
      const alreadyWarned = warning !== undefined;
      warning =
        recent.length >= MIN_QUESTIONS && blocked >= recent.length * BLOCKED_SHARE
          ? `SIMILARITY_THRESHOLD=${floor} blocked ${blocked} of the last ${recent.length} questions, whose best ` +
            `passages scored at most ${Math.max(...recent).toFixed(2)}. Lower it, or set it to auto.`
          : undefined;
      if (warning && !alreadyWarned) warn(warning);
    },
    warning: () => warning,
  };
}
