import { chooser } from './random.js';

export const TABLES = ['a', 'b', 'c', 'nothing'];

/** Rows of (x, y): few values, with repeats and nulls. */
export function randomRows(seed, count) {
  const { below, chance } = chooser(seed);
  const value = () => (chance(0.15) ? null : below(5));
  return Array.from({ length: count }, () => ({ x: value(), y: value() }));
}

/**
 * A query with subqueries of every form, nested and correlated at random, that means the same in Spark and DuckDB.
 * Every relation has the columns x and y, and `visible` lists the aliases that an expression may use.
 */
export function randomQuery(seed) {
  const { below, pick, chance } = chooser(seed);
  let aliases = 0;
  const oneOf = (...makers) => pick(makers)();
  const column = (visible) => `${chance(0.6) ? visible.at(-1) : pick(visible)}.${pick(['x', 'y'])}`;
  const own = (visible) => column(visible.slice(-1));

  function value(visible, depth) {
    if (depth > 0 && chance(0.3)) return scalar(visible, depth - 1);
    const plain = column(visible);
    return pick([plain, plain, plain, `${plain} + ${column(visible)}`, `coalesce(${plain}, 1)`, `${below(4)}`]);
  }

  function aggregate(visible) {
    const argument = chance(0.8) ? own(visible) : `${own(visible)} + ${column(visible)}`;
    return pick(['count(*)', 'count(*) + 1', `count(DISTINCT ${argument})`, `sum(${argument})`, `max(${argument})`]);
  }

  function scalar(visible, depth) {
    const { text, inside } = filtered(visible, depth);
    return oneOf(
      () => `(SELECT ${aggregate(inside)} ${text})`,
      () => `(SELECT ${aggregate(inside)} ${text} HAVING count(*) <> ${below(3)})`,
      () => `(SELECT ${value(inside, 0)} AS v ${text} ORDER BY v NULLS LAST LIMIT 1 OFFSET ${below(2)})`,
    );
  }

  function condition(visible, depth) {
    const operator = pick(['=', '=', '=', '<', '<>', 'IS NOT DISTINCT FROM']);
    if (chance(0.25)) return `(${condition(visible, depth)} ${pick(['AND', 'OR'])} ${condition(visible, 0)})`;
    if (depth === 0 || chance(0.5)) return `(${own(visible)} ${operator} (${value(visible, depth)}))`;
    const not = pick(['', 'NOT ']);
    return oneOf(
      () => `${not}EXISTS (${query(visible, depth - 1)})`,
      () => `(${column(visible)} ${not}IN (SELECT x FROM (${query(visible, depth - 1)})))`,
    );
  }

  function filtered(visible, depth) {
    const alias = `t${++aliases}`;
    const source =
      depth > 0 && chance(0.4) ? `(${query(visible, depth - 1)})` : chance(0.05) ? 'nothing' : pick(['a', 'b', 'c']);
    const inside = [...visible, alias];
    return { inside, text: `FROM ${source} ${alias}${chance(0.85) ? ` WHERE ${condition(inside, depth)}` : ''}` };
  }

  function query(visible, depth) {
    const { text, inside } = filtered(visible, depth);
    const plain = () => `SELECT ${value(inside, depth)} AS x, ${own(inside)} AS y ${text}`;
    const joined = (join, isLateral) => {
      const [left, right] = [`t${++aliases}`, `t${++aliases}`];
      const other = query(isLateral ? [...visible, left] : visible, Math.max(depth - 1, 0));
      const on = isLateral ? 'true' : condition([...visible, left, right], 0);
      return `SELECT ${left}.x, ${right}.y FROM (${plain()}) ${left} ${join} (${other}) ${right} ON ${on}`;
    };
    return oneOf(
      plain,
      plain,
      plain,
      () => `SELECT ${aggregate(inside)} AS x, ${aggregate(inside)} AS y ${text}`,
      () => `SELECT ${aggregate(inside)} AS x, ${own(inside)} AS y ${text} GROUP BY 2`,
      () => `SELECT DISTINCT * FROM (${plain()})`,
      () => `${plain()} ORDER BY 1 NULLS FIRST, 2 NULLS FIRST LIMIT ${1 + below(3)}`,
      () => `SELECT rank() OVER (ORDER BY ${own(inside)} NULLS LAST) AS x, ${column(inside)} AS y ${text}`,
      () => `SELECT CASE WHEN ${condition(inside, depth)} THEN 1 ELSE 0 END AS x, ${own(inside)} AS y ${text}`,
      () => `(${plain()}) ${pick(['UNION', 'UNION ALL', 'EXCEPT', 'INTERSECT'])} (${query(visible, 0)})`,
      () => joined(pick(['JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN']), false),
      () => joined(pick(['JOIN LATERAL', 'LEFT JOIN LATERAL']), true),
    );
  }

  return query([], 2);
}
