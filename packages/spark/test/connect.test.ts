import { once } from 'node:events';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { connect } from '@millrace/spark';
import { expect, onTestFinished, test } from 'vitest';
import { failure } from '../../core/test/support/failures.js';
import { parseAddress } from '../dist/address.js';
import { endpointOf } from '../dist/options.js';

const TOKEN = 'hunter2';

async function failureOf(...args) {
  const error = await connect(...args).catch((thrown) => thrown);
  expect(inspect(error, { depth: 9, showHidden: true })).not.toContain(TOKEN);
  return error;
}

async function listen(onSocket) {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on('error', () => {})) && onSocket(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((closed) => server.close(closed));
  };
  onTestFinished(close);
  return { address: `sc://127.0.0.1:${server.address().port}/;token=${TOKEN}`, close };
}

test('an address gives its host, port and parameters', () => {
  expect(parseAddress('sc://spark.test')).toMatchObject({ host: 'spark.test', port: 15002, token: undefined });
  expect(parseAddress('sc://[::1]:7/;token=a%3Bb=;use_ssl=TRUE;user_id=ann;X-Cluster=c1;')).toEqual({
    host: '[::1]',
    port: 7,
    token: 'a;b=',
    usesTls: true,
    userId: 'ann',
    userAgent: undefined,
    headers: new Map([['x-cluster', 'c1']]),
  });
});

test.each([
  [undefined, 'not text'],
  ['localhost:15002', 'does not start with sc://'],
  ['local[*]', 'a Spark master'],
  ['spark://localhost:7077', 'a Spark master'],
  ['sc://', 'host or port'],
  ['sc://localhost:port', 'host or port'],
  [`sc://${TOKEN}@localhost`, 'host or port'],
  ['sc://localhost:70000', '1 to 65535'],
  [`sc://localhost;token=${TOKEN}`, 'follow /;'],
  [`sc://localhost/;${TOKEN}`, 'parameter 1 is not name=value'],
  [`sc://localhost/;token=${TOKEN}%`, 'percent-encoded'],
  [`sc://localhost/;token=${TOKEN};use_ssl=yes`, 'use_ssl'],
  ['sc://localhost/;session_id=1', 'session_id'],
])('the address %s is refused, and not quoted', async (address, words) => {
  expect(await failureOf(address)).toEqual(failure('INVALID_CONNECT_URL', words));
});

test.each([
  [TOKEN, 'an object'],
  [{ token: `${TOKEN}\n` }, 'line break'],
  [{ tls: { ca: 'ca.pem' } }, 'not its path'],
  [{ tls: { key: `-----BEGIN ${TOKEN}` } }, 'both cert and key'],
  [{ reconnectSeconds: -1 }, 'reconnectSeconds'],
  [{ config: { 'spark.sql.ansi.enabled': false } }, 'must stay true'],
])('the options %j are refused', async (options, words) => {
  expect(await failureOf('sc://localhost:1', options)).toEqual(failure('INVALID_PARAMETER_VALUE', words));
});

test('a token leaves this machine only over TLS', () => {
  expect(endpointOf('sc://spark.test', { token: TOKEN }).tls).toEqual({});
  expect(endpointOf('sc://localhost', { token: TOKEN }).tls).toBeUndefined();
  expect(() => endpointOf('sc://spark.test/;use_ssl=false', { token: TOKEN })).toThrow('only over TLS');
});

test('a server that is down is not waited for', async () => {
  const { address, close } = await listen(() => {});
  await close();
  expect(await failureOf(address)).toEqual(failure('SPARK_CONNECTION_FAILED', 'ECONNREFUSED'));
});

test('a server that says nothing is given up on', async () => {
  const { address } = await listen(() => {});
  expect(await failureOf(address)).toEqual(failure('SPARK_CONNECTION_FAILED', 'no answer in 5 seconds'));
});

test('a server of another kind is told from Spark', async () => {
  const { address } = await listen((socket) => socket.end('HTTP/1.1 400 Bad Request\r\n\r\n'));
  expect(await failureOf(address)).toEqual(failure('SPARK_CONNECTION_FAILED', 'Spark Connect server runs there'));
});
