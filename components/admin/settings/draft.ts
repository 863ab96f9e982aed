import { type ChangeEvent, createContext, use } from 'react';
import type { SecretName, Settings, SettingsChanges, ShownSettings } from '@/lib/platform/index.ts';

type Name = keyof Settings | SecretName;

/** One change that is not saved yet. */
export interface Edit {
  /** What its controls show. */
  typed: unknown;
  /** The settings to store. One that is undefined goes back to its default. */
  values?: Partial<Record<Name, unknown>>;
  /** Why it cannot be saved as it is. */
  problem?: string;
  /** For what has a route of its own. */
  save?(): Promise<unknown>;
  /** Has `save` run before the settings are stored, not after. */
  savesFirst?: boolean;
}

/** `before` is what was stored when the edit began, by which another admin's change is noticed. */
export type Edits = Record<string, Edit & { before: ShownSettings }>;

export interface DraftState {
  settings: ShownSettings;
  edits: Edits;
  formId: string;
  /** Undefined takes the edit back. */
  put(key: string, edit: Edit | undefined): void;
}

export const DraftContext = createContext<DraftState | undefined>(undefined);

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
type Wired<Shown> = Shown & { name: string; form: string; onChange(event: ChangeEvent<Control>): void };

export interface Draft extends DraftState {
  /** The settings as they would be once saved. */
  values: ShownSettings;
  /** For a control of your own making. */
  set<Key extends keyof Settings>(name: Key, value: Settings[Key]): void;
  /** These give the props of an `Input`, `Textarea`, `Select` or `Checkbox`. Its label names it in errors. */
  text(name: keyof Settings, tidy?: (typed: string) => string): Wired<{ value: string }>;
  /** Left blank, it goes back to its default. */
  optional(name: keyof Settings, tidy?: (typed: string) => string): Wired<{ value: string }>;
  number(name: keyof Settings): Wired<{ value: string }>;
  lines(name: keyof Settings, tidy?: (line: string) => string): Wired<{ value: string }>;
  checkbox(name: keyof Settings): Wired<{ checked: boolean }>;
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

const valuesOf = (edits: Edits): [string, unknown][] =>
  Object.values(edits).flatMap(({ values = {} }) => Object.entries(values));

/** The edits of the enclosing `SettingsForm`. */
export function useDraft(): Draft {
  const state = use(DraftContext)!;
  const { settings, edits, formId, put } = state;
  const values: ShownSettings = { ...settings, ...Object.fromEntries(valuesOf(edits)) };
  const set = (name: keyof Settings, value: unknown): void =>
    put(name, isSame(value, settings[name]) ? undefined : { typed: value, values: { [name]: value } });

  function field(name: keyof Settings, read: (typed: string) => unknown): Wired<{ value: string }> {
    const stored = [settings[name] ?? ''].flat().join('\n');
    return {
      name,
      form: formId,
      value: String(edits[name]?.typed ?? stored),
      onChange: ({ target: { value: typed } }) =>
        put(name, typed === stored ? undefined : { typed, values: { [name]: read(typed) } }),
    };
  }

  return {
    ...state,
    values,
    set,
    text: (name, tidy = String) => field(name, tidy),
    optional: (name, tidy = String) => field(name, (typed) => (typed.trim() ? tidy(typed.trim()) : undefined)),
    // What is not a number is sent as it is, so that the server says what is wrong with it.
    number: (name) => field(name, (typed) => (typed.trim() ? (isFinite(+typed) ? +typed : typed) : undefined)),
    lines: (name, tidy = String) =>
      field(name, (typed) => typed.split('\n').flatMap((line) => (line.trim() ? tidy(line.trim()) : []))),
    checkbox: (name) => ({
      name,
      form: formId,
      checked: Boolean(values[name]),
      onChange: ({ target }) => set(name, (target as HTMLInputElement).checked),
    }),
  };
}

/** Only what was edited is sent, each with the value that it is meant to replace. */
export function changesOf(edits: Edits): SettingsChanges | undefined {
  const values = valuesOf(edits);
  if (values.length === 0) return undefined;
  const expected = Object.entries(edits).flatMap(([key, { before, values: own }]) =>
    own ? [[key, before[key as keyof ShownSettings] ?? null]] : [],
  );
  return {
    ...Object.fromEntries(values),
    reset: values.flatMap(([name, value]) => (value === undefined ? (name as Name) : [])),
    expected: Object.fromEntries(expected),
  };
}
