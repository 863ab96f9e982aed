const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];

/** What a program written against the OpenAPI document `released` could no longer rely on in `current`. */
export function findBreaks(released, current) {
  const resolve = (document, schema) =>
    schema.$ref ? resolve(document, document.components.schemas[schema.$ref.split('/').at(-1)]) : schema;
  const branchesOf = (document, given) => {
    const schema = resolve(document, given);
    const branches = schema.anyOf ?? schema.oneOf;
    return branches ? branches.flatMap((branch) => branchesOf(document, branch)) : [schema];
  };

  /** `isSent` for what the program sends, and otherwise what it reads. `open` ends a recursive schema. */
  function inSchema(was, is, isSent, at, open = []) {
    if (was.$ref && open.includes(was.$ref)) return [];
    const [before, after] = [branchesOf(released, was), branchesOf(current, is)];
    const closest = (results) => results.toSorted((a, b) => a.length - b.length)[0];
    const compare = (old, now) => inBranch(old, now, isSent, at, [...open, was.$ref]);
    const lost = before.flatMap((old) => closest(after.map((now) => compare(old, now))));
    const isExpected = (now) =>
      before.some(({ type }) => !type || [now.type].flat().every((one) => type.includes(one)));
    return isSent || after.every(isExpected) ? lost : [...lost, `${at} may have another type`];
  }

  function inBranch(was, is, isSent, at, open) {
    const breaks = [];
    const note = (isBroken, what) => isBroken && breaks.push(`${at} ${what}`);
    const keeps = (old, now) => !now || (old?.every((one) => now.includes(one)) ?? !isSent);
    const valuesOf = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);
    note(!keeps(was.type && [was.type].flat(), is.type && [is.type].flat()), 'lost a type');
    note(!keeps(valuesOf(was), valuesOf(is)), 'lost a value');
    if (isSent) {
      for (const key of LOWER_BOUNDS) note(is[key] > (was[key] ?? -Infinity), `has a higher ${key}`);
      for (const key of UPPER_BOUNDS) note(is[key] < (was[key] ?? Infinity), `has a lower ${key}`);
      for (const key of ['pattern', 'format']) note(key in is && is[key] !== was[key], `has another ${key}`);
      note('default' in was && JSON.stringify(was.default) !== JSON.stringify(is.default), 'has another default');
      note(is.additionalProperties === false && was.additionalProperties !== false, 'refuses other fields');
      for (const name of is.required ?? []) note(!was.required?.includes(name), `newly requires ${name}`);
    } else for (const name of was.required ?? []) note(!is.required?.includes(name), `may lack ${name}`);
    for (const [name, property] of Object.entries(was.properties ?? {})) {
      if (is.properties?.[name]) breaks.push(...inSchema(property, is.properties[name], isSent, `${at}.${name}`, open));
      else note(true, `lost ${name}`);
    }
    for (const key of ['items', 'additionalProperties'])
      if (was[key] instanceof Object && is[key] instanceof Object)
        breaks.push(...inSchema(was[key], is[key], isSent, `${at}[]`, open));
    return breaks;
  }

  const inContent = (was, is, isSent, at) =>
    Object.entries(was?.content ?? {}).flatMap(([type, { schema }]) =>
      is?.content?.[type] ? inSchema(schema, is.content[type].schema, isSent, at) : `${at} lost ${type}`,
    );

  function inOperation(was, is, at) {
    if (!is) return [`${at} is gone`];
    const parameterOf = ({ parameters }, { name }) => parameters.find((other) => other.name === name);
    return [
      ...['operationId', 'x-access'].filter((key) => was[key] !== is[key]).map((key) => `${at} has another ${key}`),
      ...was.parameters.flatMap((old) =>
        parameterOf(is, old)
          ? inSchema(old.schema, parameterOf(is, old).schema, true, `${at} ${old.name}`)
          : `${at} lost ${old.name}`,
      ),
      ...is.parameters
        .filter((now) => now.required && !parameterOf(was, now)?.required)
        .map(({ name }) => `${at} newly requires ${name}`),
      ...(is.requestBody?.required && !was.requestBody?.required ? [`${at} newly requires a body`] : []),
      ...inContent(was.requestBody, is.requestBody, true, `${at} body`),
      ...Object.entries(was.responses).flatMap(([status, response]) =>
        is.responses[status]
          ? inContent(response, is.responses[status], false, `${at} ${status}`)
          : `${at} lost ${status}`,
      ),
    ];
  }

  return Object.entries(released.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, was]) =>
      inOperation(was, current.paths[path]?.[method], `${method.toUpperCase()} ${path}`),
    ),
  );
}
