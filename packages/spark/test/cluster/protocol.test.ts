import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { findSpark } from '@millrace/services/spark';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import yauzl from 'yauzl';
import { root as ours } from '../../dist/protocol/messages.js';

async function sparksDefinitions() {
  const jars = join(findSpark(), 'jars');
  const jar = readdirSync(jars).find((name) => /^spark-connect_.*\.jar$/.test(name));
  const zip = await promisify(yauzl.open)(join(jars, jar), { autoClose: false });
  const entries = [];
  await new Promise((done) => zip.on('entry', (entry) => entries.push(entry)).on('end', done));
  const root = new protobuf.Root();
  for (const entry of entries) {
    if (
      !/^(spark\/connect\/\w+|google\/rpc\/(status|error_details)|google\/protobuf\/any)\.proto$/.test(entry.fileName)
    )
      continue;
    protobuf.parse(await text(await promisify(zip.openReadStream.bind(zip))(entry)), root);
  }
  zip.close();
  return root;
}

/** A line for each field and each value of an enum. */
function linesOf({ fullName, fieldsArray = [], values = {}, nestedArray = [] }) {
  const shapeOf = ({ repeated, map, keyType }) => (map ? `map of ${keyType} to ` : repeated ? 'list of ' : '');
  return [
    ...fieldsArray.map(
      (field) => `${fullName}.${field.name} = ${field.id}: ${shapeOf(field)}${field.type.split('.').at(-1)}`,
    ),
    ...Object.entries(values).map(([name, number]) => `${fullName}.${name} = ${number}`),
    ...nestedArray.flatMap(linesOf),
  ];
}

test("each field of our schema has the name, number and type that it has in Spark's", async () => {
  const theirs = new Set(linesOf(await sparksDefinitions()));
  expect(linesOf(ours).length).toBeGreaterThan(250);
  expect(linesOf(ours).filter((line) => !theirs.has(line))).toEqual([]);
});
