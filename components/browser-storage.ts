export interface StoredValue {
  get(): string | null;
  set(value: string | null): void;
}

/** One value in the browser's storage. Where storage is blocked, it lasts as long as the page. */
export function storedValue(area: 'localStorage' | 'sessionStorage', key: string): StoredValue {
  let unstored: string | null = null;
  return {
    get() {
      try {
        return window[area].getItem(key);
      } catch {
        return unstored;
      }
    },
    set(value) {
      try {
        if (value === null) window[area].removeItem(key);
        else window[area].setItem(key, value);
      } catch {
        unstored = value;
      }
    },
  };
}
