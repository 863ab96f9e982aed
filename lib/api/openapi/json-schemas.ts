import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';

export type Schema = z.core.JSONSchema.JSONSchema;

export const COMPONENT_PATH = '#/components/schemas/';

/** Zod's name for a recursive schema that has no id. It is unique only within one conversion. */
const UNNAMED = /^__schema(\d+)$/;

export interface SchemaCollector {
  /** Every schema with an id that has been met so far. */
  components: Record<string, Schema>;
  convert(schema: z.ZodType): Schema;
}

function toJsonSchema(schema: z.ZodType): Schema {
  // Wrapped, so that a root with an id or a cycle is referred to like any other schema.
  return z.toJSONSchema(z.object({ root: schema }), {
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      if (zodSchema._zod.def.type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      // Zod spells out both as limits of its own, which tell a reader nothing.
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      delete jsonSchema.id;
    },
  });
}

/** Turns Zod schemas into JSON Schemas, and gathers those with an id as components. */
export function collectSchemas(): SchemaCollector {
  const components: Record<string, Schema> = {};
  let conversions = 0;

  function convert(schema: z.ZodType): Schema {
    conversions += 1;
    const nameOf = (key: string): string => key.replace(UNNAMED, `Nested${conversions}_$1`);
    const { properties, $defs = {} }: Schema = JSON.parse(JSON.stringify(toJsonSchema(schema)), (key, value) =>
      key === '$ref' && typeof value === 'string' ? COMPONENT_PATH + nameOf(value.replace('#/$defs/', '')) : value,
    );
    for (const [key, definition] of Object.entries($defs)) {
      const known = (components[nameOf(key)] ??= definition);
      if (!isDeepStrictEqual(known, definition)) throw new Error(`Two different schemas have the id ${key}.`);
    }
    return properties!.root as Schema;
  }
  return { components, convert };
}
