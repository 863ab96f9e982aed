import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import type { Tool } from '../../../db/queries/tools.ts';
import type { ToolArguments } from '../../../db/schema/tools.ts';
import { FootnoteError, messageOf, storableJson } from '../../common/index.ts';
import { MAX_ARGUMENT_BYTES } from './limits.ts';

/** Throws for a schema that cannot be used. The function it gives says what is wrong with a value, if anything. */
export function compileInputSchema({
  $schema,
  ...schema
}: Tool['inputSchema']): (value: unknown) => string | undefined {
  const ajv = new (String($schema).includes('draft-0') ? Ajv : Ajv2020)({
    strict: false,
    validateFormats: false,
    logger: false,
  });
  try {
    // Closed, so that a model cannot slip in a field of its own, such as another customer's id.
    const validate = ajv.compile({ ...schema, type: 'object', additionalProperties: false, patternProperties: {} });
    return (value) => (validate(value) ? undefined : ajv.errorsText(validate.errors, { dataVar: 'arguments' }));
  } catch (error) {
    throw new FootnoteError('invalid_request', `The tool's input schema cannot be used: ${messageOf(error)}.`);
  }
}

export function checkedArguments({ inputSchema }: Tool, given: unknown): ToolArguments {
  if (JSON.stringify(given ?? {}).length > MAX_ARGUMENT_BYTES)
    throw new FootnoteError('invalid_request', `The arguments are over the limit of ${MAX_ARGUMENT_BYTES / 1024} KB.`);
  const value = storableJson(given ?? {}, 'The arguments');
  const problem = compileInputSchema(inputSchema)(value);
  if (problem) throw new FootnoteError('invalid_request', `The ${problem}.`);
  return value as ToolArguments;
}
