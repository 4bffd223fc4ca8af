import { joinTables } from '../data/join.js';
import type { Table } from '../data/table.js';
import { queryCase } from '../engines/query.js';
import type { Suite } from '../harness/suite.js';

export const join: Suite = {
  name: 'join',
  hasShapes: true,
  fullRows: 10_000_000,
  cases(settings) {
    const { x, small, medium, big } = joinTables(settings);
    const joined = (name: string, how: 'inner' | 'left', right: Table, key: string) => {
      const others = Object.keys(right.columns).filter((column) => column !== key);
      const renamed = others.map((column) => `${right.name}.${column} as ${right.name}_${column}`).join(', ');
      const sql = `select x.*, ${renamed} from x ${how} join ${right.name} on x.${key} = ${right.name}.${key}`;
      const polarsRenamed = others.map((column) => `${right.name}_${column}='${column}'`).join(', ');
      const polars = `x.join(${right.name}.select('${key}', ${polarsRenamed}), on='${key}', how='${how}')`;
      return queryCase({ name, sql, polars, cached: [x, right] }, settings);
    };
    return [
      joined('small on int', 'inner', small, 'id1'),
      joined('medium on int', 'inner', medium, 'id2'),
      joined('medium on int, left', 'left', medium, 'id2'),
      joined('medium on text', 'inner', medium, 'id5'),
      joined('big on int', 'inner', big, 'id3'),
    ];
  },
};
