import { Fragment, type ReactNode } from 'react';
import { COMPONENT_PATH, type Schema } from '@/lib/api/index.ts';
import { Prose } from './prose.tsx';

export interface Field {
  name: string;
  required: boolean;
  schema: Schema;
}

const asSchema = (value: unknown): Schema => (typeof value === 'object' && value !== null ? (value as Schema) : {});
const optionsOf = ({ anyOf, oneOf }: Schema): Schema[] => anyOf ?? oneOf ?? [];

function TypeName({ schema }: { schema: Schema }): ReactNode {
  const name = schema.$ref?.replace(COMPONENT_PATH, '');
  if (name) {
    return (
      <a className="link" href={`#schema-${name}`}>
        {name}
      </a>
    );
  }
  const values = schema.const === undefined ? schema.enum : [schema.const];
  if (values) return values.map((value) => JSON.stringify(value)).join(' or ');
  if (optionsOf(schema).length > 0) {
    return optionsOf(schema).map((option, index) => (
      <Fragment key={index}>
        {index > 0 && ' or '}
        <TypeName schema={option} />
      </Fragment>
    ));
  }
  if (schema.type === 'array') {
    return (
      <>
        list of <TypeName schema={asSchema(schema.items)} />
      </>
    );
  }
  return schema.format === 'binary' ? 'file' : (schema.format ?? [schema.type ?? 'any value'].flat().join(' or '));
}

function rangeOf(least: number | undefined, most: number | undefined, unit = ''): string | false {
  const [from, to] = [least, most].map((limit) => limit?.toLocaleString('en'));
  if (to === undefined) return from !== undefined && `${from} or more${unit}`;
  return from === undefined ? `at most ${to}${unit}` : `${from} to ${to}${unit}`;
}

function limitsOf(schema: Schema): string[] {
  return [
    rangeOf(schema.minimum, schema.maximum),
    rangeOf(schema.minLength, schema.maxLength, ' characters'),
    rangeOf(schema.minItems, schema.maxItems, ' items'),
    schema.default !== undefined && `${JSON.stringify(schema.default)} by default`,
  ].filter((limit) => limit !== false);
}

/** The fields of each object that a schema spells out, in itself, its items or its options. */
function fieldListsOf(schema: Schema): Field[][] {
  if (schema.items) return fieldListsOf(asSchema(schema.items));
  const fields = Object.entries(schema.properties ?? {}).map(([name, field]) => ({
    name,
    required: schema.required?.includes(name) ?? false,
    schema: asSchema(field),
  }));
  return fields.length > 0 ? [fields] : optionsOf(schema).flatMap(fieldListsOf);
}

/** `children` go before the type, on its line. */
export function SchemaView({ schema, children }: { schema: Schema; children?: ReactNode }): ReactNode {
  return (
    <div className="space-y-1 text-sm">
      <p>
        {children}{' '}
        <span className="text-muted">
          <TypeName schema={schema} />
          {limitsOf(schema).map((limit) => `, ${limit}`)}
        </span>
      </p>
      {schema.description && (
        <p>
          <Prose text={schema.description} />
        </p>
      )}
      {fieldListsOf(schema).map((fields, index) => (
        <Fields key={index} fields={fields} />
      ))}
      {schema.examples && (
        <p className="pt-1 text-muted">
          For example: <code className="text-ink">{JSON.stringify(schema.examples[0])}</code>
        </p>
      )}
    </div>
  );
}

export function Fields({ fields }: { fields: Field[] }): ReactNode {
  return (
    <ul className="mt-2 space-y-2 border-s-2 border-line ps-3">
      {fields.map(({ name, required, schema }) => (
        <li key={name}>
          <SchemaView schema={schema}>
            <code className="me-1 font-semibold">{name}</code>
            {!required && <span className="text-muted"> optional,</span>}
          </SchemaView>
        </li>
      ))}
    </ul>
  );
}
