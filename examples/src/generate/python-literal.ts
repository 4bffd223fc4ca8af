export type PythonValue = null | number | string | readonly PythonValue[] | { readonly [key: string]: PythonValue };

/** As Python's `repr` prints it: `None`, and single quotes unless the text holds an apostrophe. */
export function pythonLiteral(value: PythonValue): string {
  if (value === null) return 'None';
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') {
    return value.includes("'") && !value.includes('"') ? `"${value}"` : `'${value.replaceAll("'", "\\'")}'`;
  }
  if (Array.isArray(value)) return `[${value.map(pythonLiteral).join(', ')}]`;
  return `{${Object.entries(value)
    .map(([key, inner]) => `'${key}': ${pythonLiteral(inner)}`)
    .join(', ')}}`;
}
