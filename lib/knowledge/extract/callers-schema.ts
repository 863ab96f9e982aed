import { runInNewContext } from 'node:vm';
import { Ajv, type ErrorObject, MissingRefError, type Options, type ValidateFunction } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { FootnoteError, isFootnoteError, messageOf, truncate } from '../../common/index.ts';
import type { JsonSchema } from '../../models/index.ts';

export const MAX_SCHEMA_LENGTH = 20_000;
const MAX_DEPTH = 24;
const TIME_LIMIT_MS = 1000;
const PROBLEMS_NAMED = 10;

/** What is wrong with a value. Nothing, when it is valid. */
export type Checker = (value: unknown) => string[];

/** Unknown keywords and formats are ignored, as the standard says. With no `loadSchema`, nothing is ever fetched. */
const OPTIONS: Options = {
  strict: false,
  strictNumbers: true,
  ownProperties: true,
  allErrors: true,
  logger: false,
  inlineRefs: false,
};

const refusal = (message: string): FootnoteError => new FootnoteError('invalid_request', message);

const depthOf = (value: unknown): number =>
  typeof value === 'object' && value !== null ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;

/** A schema is a program: a `pattern` or a `$ref` can run for ever. Only V8 itself can stop a regular expression. */
function bounded<Result>(work: () => Result): Result {
  try {
    return runInNewContext('work()', { work }, { timeout: TIME_LIMIT_MS });
  } catch (error) {
    if (error instanceof RangeError)
      throw refusal('schema refers to itself without end. Put its $ref inside a property or an item.');
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      throw refusal('schema takes too long to check. Simplify its patterns and references.');
    throw error;
  }
}

function compileAs(Draft: typeof Ajv | typeof Ajv2020, schema: JsonSchema): ValidateFunction {
  const ajv = addFormats(new Draft(OPTIONS));
  // Compiles the draft's own schema, which should not count against the caller's time.
  ajv.validateSchema({});
  try {
    return bounded(() => ajv.compile(schema));
  } catch (error) {
    if (isFootnoteError(error)) throw error;
    if (error instanceof MissingRefError)
      throw refusal(
        `schema refers to ${truncate(error.missingRef, 200)}, which it does not hold. Nothing is fetched: put it under $defs.`,
      );
    throw refusal(`schema is not a valid JSON Schema (${truncate(messageOf(error), 300)}). Correct it.`);
  }
}

function compile({ $schema: draft, ...schema }: JsonSchema): ValidateFunction {
  // A list under `items` is the one thing in draft 07 that 2020-12 refuses.
  if (draft === undefined) return compileAs(JSON.stringify(schema).includes('"items":[') ? Ajv : Ajv2020, schema);
  if (typeof draft === 'string' && draft.includes('/draft/2020-12/')) return compileAs(Ajv2020, schema);
  if (typeof draft === 'string' && draft.includes('/draft-07/')) return compileAs(Ajv, schema);
  throw refusal('schema.$schema must name draft 07 or 2020-12. Change it, or leave it out.');
}

function describe({ instancePath, message, params }: ErrorObject): string {
  const detail: unknown = params.additionalProperty ?? params.unevaluatedProperty ?? params.allowedValues;
  return truncate(`data${instancePath} ${message}${detail === undefined ? '' : `: ${JSON.stringify(detail)}`}`, 300);
}

/** Refuses a schema that is invalid or too large, before any model is paid. */
export function checkerFor(schema: JsonSchema): Checker {
  if (JSON.stringify(schema).length > MAX_SCHEMA_LENGTH)
    throw refusal(`schema is over ${MAX_SCHEMA_LENGTH.toLocaleString('en')} characters. Ask for less at once.`);
  if (depthOf(schema) > MAX_DEPTH) throw refusal(`schema nests over ${MAX_DEPTH} levels deep. Flatten it.`);
  // Ajv would give a promise for the verdict, and a promise counts as true.
  if (schema.$async) throw refusal('schema.$async is not JSON Schema. Leave it out.');

  const isValid = compile(schema);
  const check: Checker = (value) =>
    bounded(() => isValid(value)) ? [] : isValid.errors!.slice(0, PROBLEMS_NAMED).map(describe);
  // An endless reference shows only when the schema is run.
  check({});
  return check;
}
