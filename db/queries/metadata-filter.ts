import { type SQL, sql } from 'drizzle-orm';

export type FilterValue = string | number | boolean | null;
export type Comparison = '==' | '<' | '<=' | '>' | '>=';

export type Filter =
  | { kind: 'and' | 'or'; operands: Filter[] }
  | { kind: 'not'; operand: Filter }
  | { kind: 'compare'; key: string; operator: Comparison; value: FilterValue }
  | { kind: 'in'; key: string; values: FilterValue[] };

/** Keys and values are parameters. Every test is true or false, never null, so negation is exact. */
export function filterCondition(filter: Filter, metadata: SQL): SQL {
  switch (filter.kind) {
    case 'and':
    case 'or': {
      const operands = filter.operands.map((operand) => filterCondition(operand, metadata));
      return sql`(${sql.join(operands, sql.raw(` ${filter.kind} `))})`;
    }
    case 'not':
      return sql`(not ${filterCondition(filter.operand, metadata)})`;
    case 'in':
      return holdsAny(field(metadata, filter.key), filter.values);
    case 'compare':
      return filter.operator === '=='
        ? holdsAny(field(metadata, filter.key), [filter.value])
        : ordered(field(metadata, filter.key), filter.operator, filter.value);
  }
}

/** A dotted key names a field of that very name, or else a nested one. */
function field(metadata: SQL, key: string): SQL {
  return sql`coalesce(${metadata} -> ${key}::text, ${metadata} #> ${sql.param(key.split('.'))}::text[], 'null')`;
}

/** Containment is equality for a single value and membership for a list. */
function holdsAny(value: SQL, wanted: FilterValue[]): SQL {
  return sql`(${value} @> any(${sql.param(wanted.map((item) => JSON.stringify(item)))}::jsonb[]))`;
}

function ordered(value: SQL, operator: Exclude<Comparison, '=='>, bound: FilterValue): SQL {
  const sign = sql.raw(operator);
  return typeof bound === 'string'
    ? sql`(jsonb_typeof(${value}) = 'string' and (${value} #>> '{}') collate "C" ${sign} ${bound}::text)`
    : sql`(jsonb_typeof(${value}) = 'number' and ${value} ${sign} ${JSON.stringify(bound)}::jsonb)`;
}
