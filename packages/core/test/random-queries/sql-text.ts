/** One meaning, written for Millrace (in Spark's dialect) and for DuckDB. A string is the same in both. */
export type Text = string | { readonly spark: string; readonly duck: string };

type Dialect = 'spark' | 'duck';

export const written = (text: Text | undefined, dialect: Dialect): string =>
  typeof text === 'object' ? text[dialect] : (text ?? '');

export const dialects = (spark: Text, duck: Text): Text => ({
  spark: written(spark, 'spark'),
  duck: written(duck, 'duck'),
});

const inBoth = (write: (dialect: Dialect) => string): Text => ({ spark: write('spark'), duck: write('duck') });

export function sql(strings: TemplateStringsArray, ...parts: (Text | undefined)[]): Text {
  return inBoth((dialect) => strings.map((string, index) => string + written(parts[index], dialect)).join(''));
}

/** Leaves out the parts that are absent. */
export function joined(parts: readonly (Text | undefined)[], separator = ', '): Text {
  return inBoth((dialect) =>
    parts
      .map((part) => written(part, dialect))
      .filter(Boolean)
      .join(separator),
  );
}

/** A keyword and its list, or nothing when the list is empty. */
export function clause(keyword: string, parts: readonly (Text | undefined)[], separator = ', '): Text {
  return inBoth((dialect) => {
    const list = written(joined(parts, separator), dialect);
    return list && ` ${keyword} ${list}`;
  });
}

/** Puts `args` in the places $0, $1 and so on. */
export function filled(template: Text, args: readonly Text[]): Text {
  return inBoth((dialect) =>
    written(template, dialect).replace(/\$(\d)/g, (_, index) => written(args[index], dialect)),
  );
}
