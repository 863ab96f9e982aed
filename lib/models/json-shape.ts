import { z } from 'zod';
import type { JsonShape } from './types.ts';

/**
 * The shape to ask a provider for. Strict modes take only closed objects whose properties are all
 * required, so a schema with an optional field, a record or an untyped value is sent as a loose one.
 */
export function shapeOf(zodSchema: z.ZodType): JsonShape {
  let strict = true;
  const schema = z.toJSONSchema(zodSchema, {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
    override({ jsonSchema: node }) {
      if (node.oneOf || node.allOf || !(node.type ?? node.anyOf ?? node.enum ?? node.$ref)) strict = false;
      if (node.type !== 'object') return;
      const properties = Object.entries(node.properties ?? {});
      node.required = properties
        .filter(([name, value]) => node.required?.includes(name) || (typeof value === 'object' && 'default' in value))
        .map(([name]) => name);
      node.additionalProperties ??= false;
      if (node.additionalProperties || node.required.length < properties.length) strict = false;
      for (const [, value] of properties) if (typeof value === 'object') delete value.default;
    },
  });
  const { $schema: _, ...rest } = schema;
  return { schema: rest, strict };
}
