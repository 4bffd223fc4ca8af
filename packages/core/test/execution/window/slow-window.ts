/** Spark's order for numbers, text and null, written out the obvious way. */
function compare(a, b, { descending, nullsFirst }) {
  if (a === null || b === null) return a === b ? 0 : (a === null) === nullsFirst ? -1 : 1;
  const ascending = Number.isNaN(a) || Number.isNaN(b) ? Number.isNaN(a) - Number.isNaN(b) : a < b ? -1 : a > b ? 1 : 0;
  return descending ? -ascending : ascending;
}

export const ascending = (a, b) => compare(a, b, { descending: false, nullsFirst: true });

export function windowSql({ partitionBy, orderBy, frame }) {
  const key = ({ name, descending, nullsFirst }) =>
    `${name} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  const bound = (offset) => {
    if (offset === 0) return 'CURRENT ROW';
    return `${Number.isFinite(offset) ? Math.abs(offset) : 'UNBOUNDED'} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
  };
  return [
    partitionBy.length > 0 ? `PARTITION BY ${partitionBy}` : '',
    orderBy.length > 0 ? `ORDER BY ${orderBy.map(key)}` : '',
    frame ? `${frame.unit} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}` : '',
  ].join(' ');
}

/** For each row: its sorted partition, its place there, how each row there compares with it, and its frame. */
export function slowWindow(rows, { partitionBy, orderBy, frame }) {
  const byOrder = (a, b) => orderBy.reduce((found, key) => found || compare(a[key.name], b[key.name], key), 0);
  return rows.map((row) => {
    const partition = rows
      .filter((other) => partitionBy.every((name) => ascending(other[name], row[name]) === 0))
      .sort(byOrder);
    const place = partition.indexOf(row);
    const { unit, start, end } = frame ?? { unit: 'RANGE', start: -Infinity, end: 0 };
    /** Below 0 if the other row comes before the bound, and above 0 if after. */
    const versus = (other, at, offset) => {
      if (!Number.isFinite(offset)) return -offset;
      if (unit === 'ROWS') return at - place - offset;
      if (offset === 0) return byOrder(other, row);
      const [key] = orderBy;
      const limit = row[key.name] === null ? null : row[key.name] + (key.descending ? -offset : offset);
      return compare(other[key.name], limit, key);
    };
    return {
      row,
      partition,
      place,
      sides: partition.map((other) => Math.sign(byOrder(other, row))),
      earlierKeys: partition.filter(
        (other, at) => byOrder(other, row) < 0 && (at === 0 || byOrder(partition[at - 1], other) < 0),
      ).length,
      frame: partition.filter((other, at) => versus(other, at, start) >= 0 && versus(other, at, end) <= 0),
    };
  });
}
