import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CountVectorizer, IDF, RegexTokenizer, StopWordsRemover, StringIndexer, Tokenizer } from '../../dist/index.js';
import { openSession } from '../support.js';

// The answers of PySpark 4.3.0 for these inputs and options.
const spark = JSON.parse(readFileSync(new URL('./spark-features.json', import.meta.url), 'utf8'));
const session = openSession();
const columns = { inputCol: 'x', outputCol: 'y' };
const frameOf = (values, type) =>
  session.createDataFrame(
    values.map((x) => ({ x })),
    { x: type },
  );
const outputs = async (stage, df) => (await stage.transform(df).collect()).map(({ y }) => y);
const near = (value) => expect.closeTo(value, 12);

const texts = frameOf(spark.tokenizer.texts, 'string');
const documents = frameOf(spark.countVectorizer.documents, 'array<string>');

test('Tokenizer', async () => {
  expect(await outputs(new Tokenizer(columns), texts)).toEqual(spark.tokenizer.words);
});

test.each(spark.regexTokenizer)('RegexTokenizer with $options', async ({ options, words }) => {
  expect(await outputs(new RegexTokenizer({ ...columns, ...options }), texts)).toEqual(words);
});

test.each(spark.stopWords.cases)('StopWordsRemover with $options', async ({ options, kept }) => {
  const words = frameOf(spark.stopWords.words, 'array<string>');
  expect(await outputs(new StopWordsRemover({ ...columns, ...options }), words)).toEqual(kept);
});

test('the English stop words', () => {
  expect(StopWordsRemover.loadDefaultStopWords('english')).toEqual(spark.english);
});

test.each(spark.countVectorizer.cases)('CountVectorizer with $options', async ({ options, vocabulary, vectors }) => {
  const model = await new CountVectorizer({ ...columns, ...options }).fit(documents);
  expect(model.vocabulary).toEqual(vocabulary);
  expect(await outputs(model, documents)).toEqual(vectors);
});

test.each(spark.idf)('IDF with $options', async ({ options, idf, docFreq, numDocs, vectors }) => {
  const counts = frameOf(spark.countVectorizer.cases[0].vectors, 'array<struct<index:int,value:double>>');
  const model = await new IDF({ ...columns, ...options }).fit(counts);
  expect([[...model.idf], [...model.docFreq], model.numDocs]).toEqual([idf.map(near), docFreq, numDocs]);
  const expected = vectors.map((vector) => vector.map(({ index, value }) => ({ index, value: near(value) })));
  expect(await outputs(model, counts)).toEqual(expected);
});

test.each(spark.stringIndexer.cases)('StringIndexer with $options', async ({ options, labels, indices }) => {
  const model = await new StringIndexer({ ...columns, ...options }).fit(frameOf(spark.stringIndexer.fitted, 'string'));
  expect(model.labels).toEqual(labels);
  expect(await outputs(model, frameOf(spark.stringIndexer.transformed, 'string'))).toEqual(indices);
});

test('StringIndexer on doubles', async () => {
  const { values, labels } = spark.stringIndexer.doubles;
  expect((await new StringIndexer(columns).fit(frameOf(values, 'double'))).labels).toEqual(labels);
});
