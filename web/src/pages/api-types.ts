/** The parts of JSON Schema that the API's document uses. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly items?: Schema;
  readonly prefixItems?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | boolean;
}

function objectText({ properties = {}, required = [], additionalProperties: rest }: Schema, indent: string): string {
  const lines = Object.entries(properties).map(
    ([name, schema]) => `${indent}  ${name}${required.includes(name) ? '' : '?'}: ${typeText(schema, `${indent}  `)}\n`,
  );
  if (lines.length > 0) return `{\n${lines.join('')}${indent}}`;
  return typeof rest === 'object' ? `{ [name]: ${typeText(rest, indent)} }` : '{}';
}

/** A schema in the notation of TypeScript. */
export function typeText(schema: Schema, indent = ''): string {
  const joined = (parts: readonly Schema[], sign: string) => parts.map((part) => typeText(part, indent)).join(sign);
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (schema.$ref) return schema.$ref.slice(schema.$ref.lastIndexOf('/') + 1);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (alternatives) return joined(alternatives, ' | ');
  if (schema.allOf) return joined(schema.allOf, ' & ');
  const textOf = (type: string): string => {
    if (type === 'object') return objectText(schema, indent);
    if (type !== 'array') return type;
    return schema.prefixItems
      ? `[${joined(schema.prefixItems, ', ')}]`
      : `Array<${typeText(schema.items ?? {}, indent)}>`;
  };
  return [schema.type ?? 'unknown'].flat().map(textOf).join(' | ');
}
