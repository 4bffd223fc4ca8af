import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { onTestFinished } from 'vitest';
import { SPARK_URL } from './sessions.js';

/** A loopback proxy before the tests' Spark, which counts bytes and can cut its connections. With `tls`, it ends TLS. */
export async function startProxy(tls = undefined) {
  const [, port] = /:(\d+)/.exec(SPARK_URL);
  const sockets = new Set();
  const proxy = {
    url: '',
    sent: 0,
    received: 0,
    cuts: 0,
    /** Cuts whenever so many more bytes have come from Spark. */
    cutEvery: Infinity,
    /** Cuts, once, in place of passing on the next request of at least so many bytes. */
    swallows: Infinity,
    isDown: false,
    cut() {
      proxy.cuts++;
      for (const socket of sockets) socket.destroy();
    },
  };
  const relay = (client) => {
    if (proxy.isDown) return client.destroy();
    const spark = connect(Number(port), '127.0.0.1');
    let received = 0;
    client.on('data', (bytes) => {
      proxy.sent += bytes.length;
      if (bytes.length < proxy.swallows) return spark.write(bytes);
      proxy.swallows = Infinity;
      return proxy.cut();
    });
    spark.pipe(client);
    spark.on('data', ({ length }) => {
      proxy.received += length;
      received += length;
      if (received >= proxy.cutEvery) proxy.cut();
    });
    for (const [socket, other] of [
      [client, spark],
      [spark, client],
    ]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {}).on('close', () => sockets.delete(socket) && other.destroy());
    }
    return undefined;
  };
  const server = tls ? createTlsServer({ ...tls, ALPNProtocols: ['h2'] }, relay) : createServer(relay);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    proxy.cut();
    server.close();
  });
  proxy.url = SPARK_URL.replace(/\/\/[^/]+/, `//localhost:${server.address().port}`);
  return proxy;
}
