import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { inspect } from 'node:util';
import { col } from '@millrace/core';
import { readPostgres } from '@millrace/postgres';
import { describe, expect, test, vi } from 'vitest';
import { PASSWORD, startServer } from '../server.js';

const { url, port, sql, session, warnings, ourConnections } = await startServer();
const read = (options) => readPostgres(session, { url, ...options });
const rowsOf = async (options) => (await read(options)).collect();
const idsOf = async (frame) => (await (await frame).select('id').collect()).map(({ id }) => id);
const ascending = (ids) => ids.toSorted((a, b) => a - b);
const upTo = (count) => [...Array(count).keys()];

await sql(`create table items as select i id, nullif(i % 100, 7) - 50 as k, i::int8 * 9e15::int8 wide, i / 3.0 price,
  (i / 7.0)::float4 score, date '2020-01-01' + i as day, timestamp '2020-01-01' + i * interval '1 hour' as at,
  (array['a', 'B', 'é', 'it''s', null])[i % 5 + 1] collate "und-x-icu" as word from generate_series(0, 999) i`);
await sql('create table many as select i id, 1 as version from generate_series(0, 299999) i');

describe('types', () => {
  const ID = '00112233-4455-6677-8899-aabbccddeeff';

  test.each([
    ['true', 'boolean', true],
    ['-2::int2', 'int', -2],
    ['-9007199254740991', 'long', -9007199254740991],
    ['1.5::float4', 'float', 1.5],
    ["'-0'::float8", 'double', -0],
    ['-12.50::numeric(5, 2)', 'double', -12.5],
    ["'NaN'::numeric", 'double', NaN],
    ["'é'::varchar(5)", 'string', 'é'],
    ["''::text", 'string', ''],
    ["'\\x00ff'::bytea", 'binary', Uint8Array.of(0, 255)],
    ["date '1969-12-31'", 'date', '1969-12-31'],
    ["timestamptz '2024-02-29 10:11:12.5+01'", 'timestamp', new Date('2024-02-29T09:11:12.5Z')],
    ["timestamp '1900-01-01 10:11:12'", 'timestamp', new Date('1900-01-01T10:11:12Z')],
    [`'${ID}'::uuid`, 'string', ID],
    [`'{"a": 1}'::jsonb`, 'string', '{"a": 1}'],
    ["interval '1 day 2 seconds'", 'string', 'P1DT2S'],
    ['array[1, null]::int2[]', 'array<int>', [1, null]],
    ["'{}'::text[]", 'array<string>', []],
    ['array[0.1, 2]', 'array<double>', [0.1, 2]],
    [`array['${ID}'::uuid]`, 'array<string>', [ID]],
    ["array[date '2024-02-29']", 'array<date>', ['2024-02-29']],
    ['array[3::information_schema.cardinal_number]', 'array<int>', [3]],
  ])('%s is %s', async (expression, type, value) => {
    const frame = await read({
      query: `select case when i <> 2 then ${expression} end v from generate_series(1, 3) i;`,
    });
    expect([frame.schema, await frame.collect()]).toEqual([{ v: type }, [{ v: value }, { v: null }, { v: value }]]);
  });

  test('a numeric loses digits only with a warning', async () => {
    const query = 'select 12345678901234567890.12 n -- a comment';
    warnings.length = 0;
    expect(await rowsOf({ query, decimals: 'string' })).toEqual([{ n: '12345678901234567890.12' }]);
    expect(await rowsOf({ query })).toEqual([{ n: Number('12345678901234567890.12') }]);
    expect(warnings).toEqual([expect.stringMatching(/`n`.*decimals: 'string'/)]);
  });

  test.each([
    ["'infinity'::date", /`v` holds infinity/],
    ["'-infinity'::timestamptz", /`v` holds infinity/],
    ["'infinity'::timestamp", /`v` holds infinity/],
    ['array[[1], [2]]', /`v` holds an array of 2 dimensions/],
  ])('%s is refused', async (expression, message) => {
    await expect(rowsOf({ query: `select ${expression} v` })).rejects.toThrow(message);
  });

  test('a value may be larger than a batch', async () => {
    const rows = await rowsOf({ query: "select repeat('x', 3000000 * i) v from generate_series(0, 3) i" });
    expect(rows.map(({ v }) => v.length)).toEqual([0, 3e6, 6e6, 9e6]);
  });
});

describe('partitions', () => {
  test.each([
    ...['id', 'K', 'wide', 'price', 'score', 'day', 'at'].map((partitionColumn) => ({ partitionColumn })),
    { partitionColumn: 'k', lowerBound: 0, upperBound: 3 },
    { partitionColumn: 'id', lowerBound: 5000 },
    { partitionColumn: 'wide', lowerBound: -1e30, upperBound: 2n ** 63n },
    { partitionColumn: 'day', lowerBound: '2020-06-01', upperBound: new Date('2021-01-01') },
    { fetchSize: 1 },
    { fetchSize: 33 },
  ])('by %o hold every row once', async (options) => {
    expect(ascending(await idsOf(read({ table: 'items', numPartitions: 7, ...options })))).toEqual(upTo(1000));
  });

  test('by a column are read by a connection each, in the order of their ranges', async () => {
    const query = 'select 999 - id as id, pg_backend_pid() pid from items';
    const rows = await rowsOf({ query, partitionColumn: 'id', lowerBound: 0, upperBound: 1000, numPartitions: 4 });
    expect(new Set(rows.map(({ pid }) => pid)).size).toBe(4);
    expect(rows.map(({ id }) => Math.floor(id / 250))).toEqual(upTo(1000).map((at) => Math.floor(at / 250)));
  });

  test('of no rows are no trouble', async () => {
    expect(await rowsOf({ query: 'select * from items where false', partitionColumn: 'id', numPartitions: 3 })).toEqual(
      [],
    );
  });

  test('by pages keep the order of the table, and all see one snapshot', async () => {
    const ids = [];
    const versions = new Set();
    for await (const { id, version } of await read({ table: 'many', numPartitions: 30 })) {
      if (ids.push(id) === 1) await sql('update many set version = 2 where id % 1000 = 0');
      versions.add(version);
    }
    expect([ids.length, ids.every((id, at) => id === at), [...versions]]).toEqual([300_000, true, [1]]);
  });
});

describe('pushdown', () => {
  test.each([
    'k < -40',
    'k is null',
    'k != 3 and id >= 990',
    'id in (1, 5, 5000)',
    'wide > 8900000000000000000',
    'score <= cast(0.2857143 as float)',
    'price > 332.5',
    "word < 'a'",
    "word > 'z'",
    "word in ('it\\'s', '\"', 'NULL')",
    "word != '\\u0000'",
    "day = date '2020-02-29'",
    "day > date '0000-06-01'",
    "at <= timestamp '2020-01-01 05:00:00'",
  ])('of %s keeps the rows that the engine keeps', async (condition) => {
    const [pushed, cached] = [await read({ table: 'items' }), (await read({ table: 'items' })).cache()];
    await cached.count();
    const expected = await idsOf(cached.filter(condition));
    expect([expected.length > 0, await idsOf(pushed.filter(condition))]).toEqual([true, expected]);
  });

  test('spares the server the columns and rows that are not needed', async () => {
    const frame = await read({ query: 'select id, 1 / (id - 500) as risky from items' });
    await expect(frame.collect()).rejects.toThrow(/Cannot read the query.*division by zero/);
    expect(await frame.count()).toBe(1000);
    expect(await frame.filter('id = 501').collect()).toEqual([{ id: 501, risky: 1 }]);
    expect(await frame.limit(2).collect()).toHaveLength(2);
  });

  test('sends values as parameters', async () => {
    const text = "'); drop table items; --";
    const frame = await read({ query: `select ${"'''); drop ' || 'table items; --'"} word, current_query() sent` });
    const [{ sent }] = await frame.filter(col('word').eq(text)).collect();
    expect([sent.includes('where'), sent.includes('drop table')]).toEqual([true, false]);
  });
});

describe('failures', () => {
  test.each([
    [{ table: 'Items' }, 'TABLE_OR_VIEW_NOT_FOUND', /Cannot read Items \(PostgreSQL at 127.0.0.1:\d+\/postgres\)/],
    [{ table: 'items', partitionColumn: 'idd' }, 'UNRESOLVED_COLUMN', /Did you mean `id`/],
    [{ table: 'items', partitionColumn: 'word' }, 'INVALID_PARAMETER_VALUE', /`word` is string/],
    [{ table: 'items', lowerBound: 1 }, 'INVALID_PARAMETER_VALUE', /partitionColumn/],
    [{ table: 'items', query: 'select 1' }, 'INVALID_PARAMETER_VALUE', /either table or query/],
    [{ query: 'delete from items returning id' }, 'POSTGRES_ERROR', /syntax error/],
    [{ table: 'items', url: `${url}x` }, 'POSTGRES_CONNECTION_FAILED', /does not exist/],
    [{ table: 'items', url: url.replace(PASSWORD, `${PASSWORD}2`) }, 'POSTGRES_CONNECTION_FAILED', /authentication/],
    [{ table: 'items', url: url.replace(PASSWORD, `1/${PASSWORD}`) }, 'INVALID_PARAMETER_VALUE', /Percent-encode/],
    [{ table: 'items', url: url.replace('postgres:', 'mysql:') }, 'INVALID_PARAMETER_VALUE', /url such as/],
  ])('are explained without the password: %#', async (options, code, message) => {
    const error = await read(options).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(inspect(error, { depth: null })).not.toContain(PASSWORD);
  });

  test('a plan does not show the password', async () => {
    const printed = [];
    const spies = [vi.spyOn(console, 'log'), vi.spyOn(process.stdout, 'write')];
    for (const spy of spies) spy.mockImplementation((text) => printed.push(text));
    await (await read({ table: 'items' })).explain({ analyze: true });
    vi.restoreAllMocks();
    expect(printed.join()).toContain('postgres items');
    expect(printed.join()).not.toContain(PASSWORD);
  });

  test('a connection that drops among the rows names the source', async () => {
    const relay = createServer((client) => {
      const server = connect(port, '127.0.0.1');
      client.pipe(server).pipe(client);
      server.on('data', () => server.bytesRead > 500_000 && client.destroy());
      for (const socket of [client, server])
        socket.on('error', () => {}).on('close', () => client.destroy() && server.destroy());
    }).listen(0, '127.0.0.1');
    await once(relay, 'listening');
    const frame = await read({ table: 'many', url: url.replace(`:${port}`, `:${relay.address().port}`) });
    await expect(frame.collect()).rejects.toMatchObject({
      code: 'POSTGRES_CONNECTION_FAILED',
      message: expect.stringMatching(/read many.*connection failed/),
    });
    await once(relay.close(), 'close');
    await expect(frame.collect()).rejects.toThrow(/ECONNREFUSED/);
  });

  test('cancelling ends the query on the server', async () => {
    const controller = new AbortController();
    const reading = (await read({ query: 'select pg_sleep(100)::text slept' })).collect({ signal: controller.signal });
    await expect.poll(async () => String(await ourConnections()), { timeout: 30_000 }).toContain('copy (');
    controller.abort();
    await expect(reading).rejects.toMatchObject({ code: 'OPERATION_CANCELED' });
    await expect.poll(ourConnections, { timeout: 30_000 }).toEqual([]);
  });

  test('no connection is left by a loop that ends early', async () => {
    for await (const _ of await read({ table: 'many', numPartitions: 10 })) break;
    await expect.poll(ourConnections, { timeout: 30_000 }).toEqual([]);
  });
});
