export interface Parameter {
  name: string;
  type: string;
  title?: string;
  description: string;
  required: boolean;
}

/** The top-level arguments of a JSON Schema. */
export function parametersOf(schema: object = {}): Parameter[] {
  const { properties = {}, required = [] } = schema as {
    properties?: Record<string, Partial<Parameter>>;
    required?: string[];
  };
  return Object.entries(properties).map(([name, { type = 'string', title, description = '' }]) => ({
    name,
    type,
    title,
    description,
    required: required.includes(name),
  }));
}
