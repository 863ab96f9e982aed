import { customType, timestamp } from 'drizzle-orm/pg-core';

export const bytea = customType<{ data: Buffer }>({ dataType: () => 'bytea' });

export const timeRanges = customType<{ data: string }>({ dataType: () => 'tstzmultirange' });

/** No size on the column: each model gets a partial index cast to its own size. */
export const anySizeVector = customType<{ data: string }>({ dataType: () => 'vector' });

export const instant = () => timestamp({ withTimezone: true });
