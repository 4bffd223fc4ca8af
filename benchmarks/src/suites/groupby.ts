import { groupbyTable } from '../data/groupby.js';
import { type Query, queryCase } from '../engines/query.js';
import type { Suite } from '../harness/suite.js';

function grouped(name: string, keys: string, aggregates: string): Query {
  return { name, sql: `select ${keys}, ${aggregates} from x group by ${keys}` };
}

const QUERIES: readonly Query[] = [
  grouped('sum by id1', 'id1', 'sum(v1) as v1'),
  grouped('sum by id1, id2', 'id1, id2', 'sum(v1) as v1'),
  grouped('sum and mean by id3', 'id3', 'sum(v1) as v1, avg(v3) as v3'),
  grouped('three means by id4', 'id4', 'avg(v1) as v1, avg(v2) as v2, avg(v3) as v3'),
  grouped('three sums by id6', 'id6', 'sum(v1) as v1, sum(v2) as v2, sum(v3) as v3'),
  grouped('median and stddev by id4, id5', 'id4, id5', 'median(v3) as median_v3, stddev(v3) as sd_v3'),
  grouped('max - min by id3', 'id3', 'max(v1) - min(v2) as range_v1_v2'),
  {
    name: 'two largest by id6',
    sql: `select id6, v3 from (select id6, v3, row_number() over (partition by id6 order by v3 desc) as n from x) ranked
          where n <= 2`,
    dialects: { DuckDB: 'select id6, unnest(max(v3, 2)) as v3 from x group by id6' },
  },
  grouped('squared correlation by id2, id4', 'id2, id4', 'pow(corr(v1, v2), 2) as r2'),
  grouped('sum and count by all six ids', 'id1, id2, id3, id4, id5, id6', 'sum(v3) as v3, count(*) as n'),
];

export const groupby: Suite = {
  name: 'groupby',
  fullRows: 10_000_000,
  cases: (settings) =>
    QUERIES.map((query) => queryCase({ ...query, cached: [groupbyTable(settings)] }, settings.workers)),
};
